import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { Command, ROOT } from '#harness';
import { freePort, LOOPBACK } from '#local-servers';
import { eventually } from '../eventually';

/** A certified OpenID Connect provider on loopback, for the length of a suite. The login `p1:a,b` is person p1, in groups a and b. */
export class IdentityProvider {
  /** What the platform needs to sign people in here. */
  settings: NodeJS.ProcessEnv = {};

  constructor() {
    let provider: Command | undefined;
    afterAll(() => void provider?.child.kill());

    beforeAll(async () => {
      const [port, gatewayPort] = [await freePort(), await freePort()];
      this.settings = {
        PORT: String(gatewayPort),
        SETSUDEN_PUBLIC_URL: `http://${LOOPBACK}:${gatewayPort}`,
        OIDC_ISSUER: `http://${LOOPBACK}:${port}`,
        OIDC_CLIENT_ID: 'setsuden',
        OIDC_CLIENT_SECRET: 'the-client-secret',
      };
      // In a process of its own, because Jest cannot load it.
      provider = new Command(process.execPath, [join(ROOT, 'libs/testing/identity-provider.mjs')], this.settings);
      await eventually(() => fetch(`http://${LOOPBACK}:${port}/.well-known/openid-configuration`));
    });
  }
}
