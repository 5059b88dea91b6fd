import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'site-has-no-area': {
    en: 'is needed, since the site {site} is no supply point that shows its area',
    ja: '需要場所 {site} は供給地点特定番号ではなくエリアがわからないため、エリアを指定してください',
  },
  'standard-input': { en: 'standard input', ja: '標準入力' },
  'standard-input-given-twice': {
    en: 'only one file can be "-": standard input is read once',
    ja: '標準入力は1回しか読めないため、"-" を指定できるファイルは1つだけです',
  },
  'no-such-file': { en: 'there is no such file', ja: 'ファイルが見つかりません' },
  'file-is-a-folder': { en: 'this is a folder, not a file', ja: 'フォルダーではなく、ファイルを指定してください' },
  'file-not-permitted': { en: 'you may not read this file', ja: 'このファイルを読み取る権限がありません' },
  'file-read-failed': { en: '{cause}', ja: 'ファイルを読み取れません（{cause}）' },
  'bad-row-left-out': { en: '{place} is left out: {reason}', ja: '{place}: この行は取り込みません。{reason}' },
  'acceptances-not-needed': {
    en: '{programId} pays members whether they accept or not',
    ja: '{programId} では、参加表明の有無にかかわらず特典の対象になります',
  },
  'acceptance-without-call': {
    en: '{site} is not among the sites of {eventId}',
    ja: '需要場所 {site} は、節電要請 {eventId} の対象に含まれていません',
  },
  'acceptances-without-call': {
    en: '{site} is not among the sites of {eventId}; the same goes for {others}',
    ja: '需要場所 {site} は、節電要請 {eventId} の対象に含まれていません。同様の行がほかに{others}あります',
  },
  'program-neither-file-nor-shipped': {
    en: '{text} is neither a file nor one of {programIds}',
    ja: '{text} というファイルも、同梱のプログラムもありません。同梱のプログラムは {programIds} です',
  },
});
