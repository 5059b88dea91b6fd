import { Inject, Injectable } from '@nestjs/common';
import * as client from 'openid-client';
import { finishSignIn } from '#contracts';
import { messageOf } from '#runtime';
import { Problem, SETTINGS } from '#service-kit';
import type { Caller } from '../access/caller';
import type { OidcSettings } from '../oidc-settings';
import { phrase } from '../phrases';
import type { Settings } from '../settings';
import { groupsIn, rolesOf } from './groups';

/** What a browser holds between leaving for the provider and coming back. */
export interface Attempt {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

/** The authorization code flow, with PKCE. */
@Injectable()
export class Oidc {
  private configuration: client.Configuration | undefined;
  private readonly given: OidcSettings | undefined;

  constructor(@Inject(SETTINGS) { oidc }: Settings) {
    this.given = oidc;
  }

  get isConfigured(): boolean {
    return this.given !== undefined;
  }

  get callbackUrl(): URL {
    return new URL(finishSignIn.path, this.settings.SETSUDEN_PUBLIC_URL);
  }

  private get settings(): OidcSettings {
    if (this.given === undefined) throw new Problem('not-found', phrase('sign-in-not-configured'));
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
      // OAuth's error codes, such as `access_denied`, are the same in every language.
      const cause = (error as { error?: string }).error ?? { en: messageOf(error), ja: '応答を検証できません' };
      throw new Problem('unauthenticated', phrase('sign-in-not-confirmed', { cause }));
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
        const cause = { en: messageOf(error), ja: 'しばらくしてからもう一度お試しください' };
        throw new Problem('unavailable', phrase('provider-unavailable', { issuer: issuer.href, cause }));
      }));
  }
}
