import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'no-answer': { en: 'no answer from {url} ({cause})', ja: '{url} から応答がありません（{cause}）' },
  'unexpected-answer': {
    en: '{url} answered {path}, but not as Setsuden does',
    ja: '{url} の {path} から、Setsuden のものではない応答が返されました',
  },
  'unexpected-status': {
    en: '{url} answered {path} with status {status}, but not as Setsuden does',
    ja: '{url} の {path} から、Setsuden のものではない応答（ステータス {status}）が返されました',
  },
});
