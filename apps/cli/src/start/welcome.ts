import type { ApiClient } from '#api-client';
import { createSignInLink, getClock, listPrograms, mintMemberToken } from '#contracts';
import { inLanguage, joinWordings, type Localized, localize, type Wording } from '#i18n';
import { padded } from '../output/width';
import type { DataFolder } from './data-folder';
import { DEMO } from './demo/programs';
import { AWAY_HOME, SHOWN_MEMBER } from './demo/sites';

const LABEL_WIDTH = { en: 15, ja: 18 };

export interface Welcome {
  readonly publicUrl: string;
  readonly folder: DataFolder;
  /** Unset where the user gave their own. */
  readonly adminKey: { readonly key: string; readonly isNew: boolean } | undefined;
}

export async function welcome(api: ApiClient, { publicUrl, folder, adminKey }: Welcome): Promise<Localized> {
  const clock = await api.call(getClock, {});
  const hasDemo = (await api.call(listPrograms, {})).items.some(({ document }) => document.id === DEMO.tokyoGas);
  const { path } = await api.call(createSignInLink, {});
  const member = hasDemo && (await api.call(mintMemberToken, { body: { ...SHOWN_MEMBER, seconds: 3600 } }));
  const key = adminKey?.isNew ? adminKey.key : adminKey ? `$(cat '${folder.adminKeyPath}')` : '$SETSUDEN_ADMIN_KEY';

  // Scripts wait for these words, so they are the same in every language.
  const running = `Setsuden is running at ${api.url}.`;
  const lines: (Wording | false)[] = [
    '',
    {
      en: `${running} Ctrl-C stops it, and its data stays.`,
      ja: `${running}\n起動しました。Ctrl-C で停止できます。停止してもデータは残ります。`,
    },
    clock.isSimulated && {
      en: `Its time is simulated, and stands at ${clock.now} until POST /v1/clock/advance.`,
      ja: `模擬時刻で動作しています。POST /v1/clock/advance で進めるまで、時刻は ${clock.now} のままです。`,
    },
    '',
    {
      en: 'Open the console. This link signs you in once, within an hour; after that, use the admin key.',
      ja: 'コンソールを開いてください。次のリンクでは、1時間以内に1回だけサインインできます。以後は管理者キーをお使いください。',
    },
    '',
    `  ${publicUrl}${path}`,
    '',
    member && labelled({ en: "Member's view", ja: '参加者の画面' }, `${publicUrl}/me#token=${member.secret}`),
    labelled({ en: 'API reference', ja: 'API リファレンス' }, `${api.url}/docs`),
    labelled({ en: 'Logs', ja: 'ログ' }, folder.logs),
    labelled(
      { en: 'Admin key', ja: '管理者キー' },
      adminKey ? folder.adminKeyPath : { en: 'as set in SETSUDEN_ADMIN_KEY', ja: 'SETSUDEN_ADMIN_KEY に設定した値' },
    ),
    hasDemo && {
      en: '\nThis is the demo. For your own data, stop it and run: SETSUDEN_DATA_DIR=../setsuden-data npm start -- --empty',
      ja: '\nこれはデモです。自社のデータで始めるには、停止してから次を実行します: SETSUDEN_DATA_DIR=../setsuden-data npm start -- --empty',
    },
    '',
    { en: 'Or, in another terminal:', ja: '別のターミナルからも操作できます。' },
    '',
    `  export SETSUDEN_URL=${api.url} SETSUDEN_API_KEY=${key}`,
    ...commandsToTry(hasDemo).map((command) => `  ${command}`),
    '',
  ];
  return joinWordings(
    lines.filter((line) => line !== false),
    '\n',
  );
}

function labelled(label: Localized, value: Wording): Localized {
  return localize((language) => `  ${padded(label[language], LABEL_WIDTH[language])}${inLanguage(value, language)}`);
}

function commandsToTry(hasDemo: boolean): string[] {
  const curl = 'curl -H "Authorization: Bearer $SETSUDEN_API_KEY" $SETSUDEN_URL';
  const report = `npx setsuden report --program ${DEMO.tokyoGas} --explain ${AWAY_HOME.supplyPoint}`;
  return [
    ...(hasDemo ? [report, `${curl}/v1/settlement-events`] : [`${curl}/v1/programs`]),
    'npx setsuden import --help',
  ];
}
