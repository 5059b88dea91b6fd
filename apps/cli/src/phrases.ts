import { defineCatalog } from '#i18n';

/** Of the commands that have few. The others have a catalog in their folder. */
export const phrase = defineCatalog({
  'needed-for-events': {
    en: 'is required, since {programId} calls events',
    ja: '{programId} には節電要請があるため、指定が必要です',
  },
  'not-a-count': {
    en: '{text} is not a whole number from 1 to {most}',
    ja: '{text} は読み取れません。1 から {most} までの整数で指定してください',
  },
  'no-month-to-compare': {
    en: 'the readings hold no month together with the one that {programId} compares it with, so there is no monthly reward',
    ja: '{programId} の月間の特典は算定していません。対象の月と、比較する過去の月の両方の30分値が必要です',
  },
  'site-not-in-readings': {
    en: 'the readings have no site {site}',
    ja: '30分値のファイルに需要場所 {site} がありません',
  },
  'site-has-no-results': {
    en: '{programId} has no results for {supplyPoint}',
    ja: '{programId} には、需要場所 {supplyPoint} の算定結果がありません',
  },
  'not-a-program-id': { en: "{text} is not a program's id", ja: '{text} はプログラムの ID として正しくありません' },
  'document-has-faults': { en: '{count}\n  {faults}', ja: '誤りが{count}あります\n  {faults}' },
  'whole-document': { en: 'the document', ja: 'プログラム定義の全体' },
  'file-would-be-refused': {
    en: 'would be refused for {rows}; --skip-bad-rows takes the others',
    ja: '不正な行が{rows}あるため、取り込めません。--skip-bad-rows を付けると、残りの行を取り込めます',
  },
});
