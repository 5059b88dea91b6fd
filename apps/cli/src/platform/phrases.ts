import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'url-setting': { en: '--url or SETSUDEN_URL', ja: '--url または SETSUDEN_URL' },
  'not-a-gateway-url': {
    en: '{text} is not an address such as {example}',
    ja: '{text} は URL として正しくありません。{example} のように指定してください',
  },
  'api-key-not-given': {
    en: 'an API key is needed: set SETSUDEN_API_KEY, or give --api-key',
    ja: 'API キーが必要です。SETSUDEN_API_KEY を設定するか、--api-key を指定してください',
  },
  'service-held-up': {
    en: '{service} is held up: {problems}',
    ja: '{service} の処理が滞っています。診断情報: {problems}',
  },
});
