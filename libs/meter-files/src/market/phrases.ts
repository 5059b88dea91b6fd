import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'market-layout-unknown': {
    en: "these are not JEPX's prices, OCCTO's reserves, an area's demand or area,date,start,price; the columns are {columns}",
    ja: 'JEPX のスポット価格、広域予備率、エリアの需要実績、自社の価格（エリア,日付,開始,価格）のいずれの形式でもありません。列は {columns} です',
  },
  'market-area-needed': {
    en: 'the file does not name its area, so give the area with it',
    ja: 'ファイルにエリアの記載がありません。エリアを指定してください',
  },
  'market-file-has-no-value': { en: 'the file has no value', ja: 'ファイルに値がありません' },
  'market-values-differ': {
    en: 'gives {value} for {at}, but {earlier} gives {held}',
    ja: '{at} の値が {value} ですが、{earlier}では {held} です',
  },
  'market-value-too-large': { en: '{text} is beyond {most}', ja: '{text} は上限（{most}）を超えています' },
  'not-a-grid-area': {
    en: '{text} is not a grid area, such as Tokyo or 03',
    ja: '{text} はエリア（例: 東京、03）ではありません',
  },
  'not-a-market-time': {
    en: '{text} is not a time of day in Japan, such as 17:30',
    ja: '{text} は日本時間の時刻（例: 17:30）として読めません',
  },
  'market-time-not-an-end': {
    en: "{text} ends no half hour of that day; a reserve's times run from 00:30 to 24:00",
    ja: '{text} はその日のコマの終了時刻ではありません。予備率の時刻は 00:30〜24:00 です',
  },
  'market-time-not-a-start': {
    en: '{text} starts no half hour of that day; give the starts, from 00:00 to 23:30',
    ja: '{text} はその日のコマの開始時刻ではありません。00:00〜23:30 の開始時刻で入力してください',
  },
  'demand-not-hourly': { en: 'demand is read by the whole hour', ja: '需要実績は1時間ごとの値で入力してください' },
  'demand-unit-unknown': {
    en: 'the heading {heading} names neither 万kW nor MW',
    ja: '見出し {heading} に単位（万kW または MW）がありません',
  },
});
