import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-market-area': {
    en: 'must be a grid area from 01 to 10, such as 03 for Tokyo',
    ja: '01〜10 のエリアコード（東京は 03）で指定してください',
  },
  'expected-market-value': {
    en: 'must be a number with at most seven digits and four decimals, such as 12.5',
    ja: '整数7桁、小数4桁までの数値（例: 12.5）で指定してください',
  },
  'prices-missing': {
    en: "{area}'s prices for {date} lack {count} of the half hours",
    ja: '{area}エリアの {date} の価格が、{count}コマ分届いていません',
  },
  'reserve-missing': {
    en: "{area}'s reserve forecast for {date} lacks {count} of the half hours",
    ja: '{area}エリアの {date} の予備率が、{count}コマ分届いていません',
  },
  'reserve-stale': {
    en: "{area}'s reserve forecast for {date} is from {at}, and so more than {hours} hours old",
    ja: '{area}エリアの {date} の予備率は {at} 時点のもので、{hours}時間以上更新されていません',
  },
});
