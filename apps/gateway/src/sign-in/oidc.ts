import * as client from 'openid-client';
import { finishSignIn } from '#contracts';
import { messageOf } from '#runtime';
import { Problem } from '#service-kit';
import type { Caller } from '../access/caller';
import { groupsIn, type OidcSettings, rolesOf } from './oidc-settings';

/** What a browser holds between leaving for the provider and coming back. */
export interface Attempt {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

/** The authorization code flow, with PKCE. */
export class Oidc {
  private configuration: client.Configuration | undefined;

  constructor(private readonly given: OidcSettings | undefined) {}

  get isConfigured(): boolean {
    return this.given !== undefined;
  }

  get callbackUrl(): URL {
    return new URL(finishSignIn.path, this.settings.SETSUDEN_PUBLIC_URL);
  }

  private get settings(): OidcSettings {
    if (this.given === undefined) throw new Problem('not-found', 'there is no sign-in here: OIDC_ISSUER is not set');
    return this.given;
  }

  async begin(): Promise<{ url: URL; attempt: Attempt }> {
    const [state, nonce, verifier] = [client.randomState(), client.randomNonce(), client.randomPKCECodeVerifier()];
    const url = client.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: this.callbackUrl.href,
      scope: this.settings.OIDC_SCOPES,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    return { url, attempt: { state, nonce, verifier } };
  }

  /** The person may have no roles. */
  async finish(search: string, attempt: Attempt): Promise<Caller> {
    const configuration = await this.discover();
    const claims = await this.fetchClaims(configuration, search, attempt).catch((error: unknown) => {
      const cause = (error as { error?: string }).error ?? messageOf(error);
      throw new Problem('unauthenticated', `the provider did not confirm the sign-in (${cause}); sign in again`);
    });
    const name = [claims.name, claims.preferred_username].find((each) => typeof each === 'string') ?? 'unnamed';
    return {
      actor: `${name.replace(/[\p{Cc}\p{Cs}]/gu, ' ').slice(0, 100)} (person ${encodeURIComponent(claims.sub)})`,
      roles: rolesOf(groupsIn(claims, this.settings.OIDC_GROUPS_CLAIM) ?? [], this.settings),
    };
  }

  private async fetchClaims(
    configuration: client.Configuration,
    search: string,
    { state, nonce, verifier }: Attempt,
  ): Promise<client.IDToken> {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await client.authorizationCodeGrant(configuration, new URL(search, this.callbackUrl), checks);
    const claims = tokens.claims();
    if (claims === undefined) throw new Error('it gave no ID token');
    if (groupsIn(claims, this.settings.OIDC_GROUPS_CLAIM) !== undefined) return claims;
    return { ...(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)), ...claims };
  }

  /** At the first sign-in, so that keys work while the provider is down. */
  private async discover(): Promise<client.Configuration> {
    const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: id, OIDC_CLIENT_SECRET: secret } = this.settings;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The settings allow plain HTTP on loopback alone.
    const onLoopback = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    const options = { execute: [...onLoopback, client.enableNonRepudiationChecks] };
    return (this.configuration ??= await client
      .discovery(issuer, id, secret, client.ClientSecretBasic(secret), options)
      .catch((error: unknown) => {
        throw new Problem('unavailable', `the provider at ${issuer.href} is not available: ${messageOf(error)}`);
      }));
  }
}
