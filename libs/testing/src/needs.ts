import { existsSync } from 'node:fs';
import { describe, it } from '@jest/globals';
import { SHARED } from '#harness';
import { findChromium } from './browser/chromium';
import { lookUp, type ServerName } from './servers/registry';
import { TOOLS } from './tools';

type Need = ServerName | 'shared' | 'chromium' | 'tools';

function whyMissing(need: Need): string | undefined {
  if (need === 'shared') return existsSync(SHARED) ? undefined : 'there is no folder ../shared with the real data';
  if (need === 'chromium') return findChromium() ? undefined : 'Chromium is not installed, and CHROMIUM names none';
  if (need === 'tools') return existsSync(TOOLS) ? undefined : '.ci/install-tools has not been run';
  return lookUp(need).whyMissing;
}

/** A suite that skips, with the reason, where what it needs cannot be had. In CI it fails instead. */
export function describeWith(needs: readonly Need[], name: string, suite: () => void): void {
  const [reason] = needs.flatMap((need) => whyMissing(need) ?? []);
  if (reason === undefined) {
    describe(name, suite);
  } else if (process.env.CI === 'true') {
    it(name, () => Promise.reject(new Error(`CI must run this suite, but ${reason}`)));
  } else {
    process.stderr.write(`Skipping "${name}": ${reason}\n`);
    describe.skip(name, suite);
  }
}

const TRANSPORTS = ['embedded', 'kafka'] as const;
export type TransportName = (typeof TRANSPORTS)[number];

export function describeOnBothTransports(
  needs: readonly Need[],
  name: string,
  suite: (transport: TransportName) => void,
): void {
  for (const transport of TRANSPORTS) {
    const servers: Need[] = transport === 'kafka' ? ['postgres', 'kafka'] : ['postgres'];
    describeWith([...needs, ...servers], `${name}, on the ${transport} transport`, () => suite(transport));
  }
}
