import type { ApiClient } from '#api-client';
import { createSignInLink, getClock, listPrograms, mintMemberToken } from '#contracts';
import type { DataFolder } from './data-folder';
import { DEMO } from './demo/programs';
import { AWAY_HOME, SHOWN_MEMBER } from './demo/sites';

export interface Welcome {
  readonly publicUrl: string;
  readonly folder: DataFolder;
  /** Unset where the user gave their own. */
  readonly adminKey: { readonly key: string; readonly isNew: boolean } | undefined;
}

export async function welcome(api: ApiClient, { publicUrl, folder, adminKey }: Welcome): Promise<string> {
  const clock = await api.call(getClock, {});
  const hasDemo = (await api.call(listPrograms, {})).items.some(({ document }) => document.id === DEMO.tokyoGas);
  const { path } = await api.call(createSignInLink, {});
  const member = hasDemo && (await api.call(mintMemberToken, { body: { ...SHOWN_MEMBER, seconds: 3600 } }));

  const key = adminKey?.isNew ? adminKey.key : adminKey ? `$(cat '${folder.adminKeyPath}')` : '$SETSUDEN_ADMIN_KEY';
  const curl = 'curl -H "Authorization: Bearer $SETSUDEN_API_KEY" $SETSUDEN_URL';
  const next = hasDemo
    ? [
        `npx setsuden report --program ${DEMO.tokyoGas} --explain ${AWAY_HOME.supplyPoint}`,
        `${curl}/v1/settlement-events`,
      ]
    : [`${curl}/v1/programs`];

  return `
Setsuden is running at ${api.url}. Ctrl-C stops it, and its data stays.
${clock.isSimulated ? `Its time is simulated, and stands at ${clock.now} until POST /v1/clock/advance.\n` : ''}
Open the console. This link signs you in once, within an hour; after that, use the admin key.

  ${publicUrl}${path}

${member ? `  Member's view  ${publicUrl}/me#token=${member.secret}\n` : ''}  API reference  ${api.url}/docs
  Logs           ${folder.logs}
  Admin key      ${adminKey ? folder.adminKeyPath : 'as set in SETSUDEN_ADMIN_KEY'}

Or, in another terminal:

  export SETSUDEN_URL=${api.url} SETSUDEN_API_KEY=${key}
${[...next, 'npx setsuden import --help'].map((command) => `  ${command}\n`).join('')}`;
}
