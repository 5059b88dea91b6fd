import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'postgres-not-found': {
    en: 'found no PostgreSQL {version} or newer; install it and put it on the PATH, or set DATABASE_URL',
    ja: 'PostgreSQL {version} 以降が見つかりません。インストールして PATH に追加するか、DATABASE_URL を設定してください',
  },
  'postgres-version-not-found': {
    en: 'found no PostgreSQL {version}, which made this data; install it and put it on the PATH, or set DATABASE_URL',
    ja: 'このデータを作成した PostgreSQL {version} が見つかりません。インストールして PATH に追加するか、DATABASE_URL を設定してください',
  },
  'postgres-client-not-found': {
    en: "found no {program}; install PostgreSQL {version}'s client",
    ja: '{program} が見つかりません。PostgreSQL {version} のクライアントをインストールしてください',
  },
  'postgres-client-failed': { en: '{program} failed', ja: '{program} が失敗しました' },
  'postgres-client-reported': {
    en: '{program} failed:\n{output}',
    ja: '{program} が失敗しました。出力は次のとおりです\n{output}',
  },
  'postgres-needs-user': {
    en: 'PostgreSQL does not run as root, and there is no user "postgres" or "nobody"; use another account',
    ja: 'PostgreSQL は root では実行できず、ユーザー "postgres" も "nobody" も存在しません。別のアカウントで実行してください',
  },
  'cluster-not-created': {
    en: 'PostgreSQL could not create a cluster in {folder}:\n{output}',
    ja: '{folder} に PostgreSQL のクラスターを作成できませんでした。出力は次のとおりです\n{output}',
  },
  'cluster-not-started': {
    en: 'PostgreSQL could not start in {folder}:\n{output}',
    ja: '{folder} の PostgreSQL を起動できませんでした。出力は次のとおりです\n{output}',
  },
  'cluster-password-wrong': {
    en: "{path} is missing, or is not this cluster's",
    ja: '{path} が見つからないか、このクラスターのものではありません',
  },
  'cluster-in-use': {
    en: 'Setsuden is already running on {folder}; stop it, or choose another SETSUDEN_DATA_DIR',
    ja: '{folder} では Setsuden がすでに実行中です。停止するか、別の SETSUDEN_DATA_DIR を指定してください',
  },
});
