import type { ClockState } from '#contracts';
import type { DataFolder } from './data-folder';
import { DEMO_PROGRAM } from './demo/demo';
import { DEMO_SITES } from './demo/sites';

export interface Welcome {
  readonly url: string;
  readonly folder: DataFolder;
  /** Unset where the user gave their own. */
  readonly adminKey: { readonly key: string; readonly isNew: boolean } | undefined;
  readonly hasDemo: boolean;
  readonly clock: ClockState;
}

export function welcome({ url, folder, adminKey, hasDemo, clock }: Welcome): string {
  const key = adminKey?.isNew ? adminKey.key : adminKey ? `$(cat '${folder.adminKeyPath}')` : '$SETSUDEN_ADMIN_KEY';
  const curl = 'curl -H "Authorization: Bearer $SETSUDEN_API_KEY" $SETSUDEN_URL';
  const next = hasDemo
    ? [
        `npx setsuden report --program ${DEMO_PROGRAM.id} --explain ${DEMO_SITES[0]?.supplyPoint}`,
        `${curl}/v1/deliveries`,
        `${curl}/v1/settlement-events`,
      ]
    : [`${curl}/v1/programs`];

  return `
Setsuden is running at ${url}. Ctrl-C stops it, and its data stays.
${clock.isSimulated ? `Its time is simulated, and stands at ${clock.now} until POST /v1/clock/advance.\n` : ''}
  API reference  ${url}/docs
  Logs           ${folder.logs}
  Admin key      ${adminKey ? folder.adminKeyPath : 'as set in SETSUDEN_ADMIN_KEY'}

Next, in another terminal:

  export SETSUDEN_URL=${url} SETSUDEN_API_KEY=${key}
${[...next, 'npx setsuden import --help'].map((command) => `  ${command}\n`).join('')}`;
}
