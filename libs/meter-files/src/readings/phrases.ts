import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  // How a file was understood
  'delimiter-comma': { en: 'comma', ja: 'カンマ区切り' },
  'delimiter-tab': { en: 'tab', ja: 'タブ区切り' },
  'delimiter-semicolon': { en: 'semicolon', ja: 'セミコロン区切り' },
  'layout-long': { en: 'a row for each half hour', ja: '1行に1コマ' },
  'layout-wide': { en: 'a row for each day', ja: '1行に1日分' },
  'labelled-by-start': { en: 'by start', ja: '時刻はコマの開始' },
  'labelled-by-end': { en: 'by end', ja: '時刻はコマの終了' },
  'labelled-by-range': { en: 'by range', ja: '時刻は時間帯で表記' },
  'labelled-by-code': { en: 'by code', ja: '時刻は時刻コードで表記' },
  'unit-stated': { en: '{unit}', ja: '{unit}' },
  'unit-assumed': { en: 'kWh, by convention', ja: 'kWh（記載がないため慣例による）' },
  'unit-in-column': { en: 'as the column {column} says', ja: '単位は「{column}」列による' },
  'dates-in-order': { en: '{order}', ja: '日付は {order} の順' },
  'decimal-comma': { en: 'comma', ja: '小数点はカンマ' },
  'site-column': { en: 'site: {column}', ja: '地点は「{column}」列' },
  'date-column': { en: 'date: {column}', ja: '日付は「{column}」列' },
  'time-column': { en: 'time: {column}', ja: '時刻は「{column}」列' },
  'end-column': { en: 'end: {column}', ja: '終了時刻は「{column}」列' },
  'value-column': { en: 'value: {column}', ja: '値は「{column}」列' },

  // Columns
  'chosen-column-missing': {
    en: '{option} is none of the columns {columns}',
    ja: '{option}に指定された列がありません（ファイルの列: {columns}）',
  },
  'site-column-unknown': {
    en: 'no column is known to hold the site, as supply_point would, among {columns}; give {siteOption} if the file is of one site, or {columnOption}',
    ja: '地点の列（「供給地点特定番号」など）が見つかりません（ファイルの列: {columns}）。1地点だけのファイルなら{siteOption}を、そうでなければ{columnOption}を指定してください',
  },
  'date-column-unknown': {
    en: 'no column is known to hold the date, as date or 年月日 would, among {columns}',
    ja: '日付の列（「年月日」など）が見つかりません（ファイルの列: {columns}）',
  },
  'time-column-unknown': {
    en: 'no column is known to hold the time, as start or 日時 would, among {columns}',
    ja: '時刻の列（「日時」など）が見つかりません（ファイルの列: {columns}）',
  },
  'value-column-unknown': {
    en: 'no column is known to hold the readings, as kwh or 使用量 would, among {columns}',
    ja: '30分値の列（「使用量」など）が見つかりません（ファイルの列: {columns}）',
  },
  'value-column-unclear': {
    en: 'the columns {columns} could each hold the readings',
    ja: '{columns} のどの列が30分値か判断できません',
  },
  'column-is-running-total': {
    en: "{column} is a meter's running total, and a reading is the use of one half hour",
    ja: '{column} は計器の積算値（指示数）です。取り込めるのは30分ごとの使用量だけです',
  },
  'slot-column-missing': {
    en: 'the header has no column for the half hour from {time}',
    ja: '見出し行に、{time} からのコマの列がありません',
  },
  'slot-column-repeated': {
    en: 'the header has two columns for the half hour from {time}',
    ja: '見出し行に、{time} からのコマの列が2つあります',
  },
  'column-not-a-slot-code': {
    en: 'the column {column} is no slot code: those run from 1 to 48',
    ja: '列の見出し {column} は時刻コード（1〜48）ではありません',
  },
  'column-off-the-half-hour': {
    en: 'the column {column} is not on the half hour, and {why}',
    ja: '列の見出し {column} は30分単位の時刻ではありません。{why}',
  },
  'columns-have-both-midnights': {
    en: 'the header has both 00:00 and 24:00, which makes 49 times for 48 half hours',
    ja: '見出し行に 00:00 と 24:00 の両方があり、48コマに対して時刻が49個になっています',
  },

  // Sites
  'site-option-malformed': {
    en: 'expected one site, or pairs such as OLD=NEW,OLD=NEW',
    ja: '地点を1つだけ指定するか、「旧番号=新番号,旧番号=新番号」の形式で指定してください',
  },
  'total-is-no-site': { en: 'a total is no site', ja: '合計の行は地点として読めません' },
  'file-names-own-site': {
    en: 'the file names its own site; to replace it, give {option}',
    ja: 'ファイルには別の地点が記載されています。置き換えるには{option}を指定してください',
  },
  'second-site-table': {
    en: 'a second table starts here, of {site}; send it as a file of its own',
    ja: 'ここから別の地点（{site}）の表が始まっています。地点ごとにファイルを分けてください',
  },

  // Times
  'cell-has-no-time': {
    en: '{text} has no time such as 17:00 or 17:00~17:30',
    ja: '{text} から時刻を読み取れません。17:00 や 17:00~17:30 の形式で入力してください',
  },
  'time-has-no-date': { en: 'the time has no date', ja: '時刻に日付がありません' },
  'time-on-other-date': {
    en: "is on {date}, but the row's date is {rowDate}",
    ja: '{date} の時刻ですが、この行の日付は {rowDate} です',
  },
  'time-starts-no-slot': {
    en: '{text} starts no half hour, and the others are labelled by their start',
    ja: 'ほかの行はコマの開始時刻で書かれていますが、{text} から始まるコマはありません',
  },
  'midnight-may-end-day': {
    en: "00:00 follows the other times of its date, so it may be that day's end",
    ja: '00:00 が同じ日付のほかの時刻より後にあるため、その日の終わり（24:00）の可能性があります',
  },
  'midnight-column-may-end-day': {
    en: 'the column 00:00 follows 23:30, so the times could be starts or ends',
    ja: '00:00 の列が 23:30 の隣にあるため、時刻がコマの開始か終了か判断できません',
  },
  'end-among-starts': {
    en: '24:00 is an end, but the first rows looked like starts',
    ja: '24:00 はコマの終了時刻ですが、冒頭の行は開始時刻のように見えます',
  },
  'labels-unclear': {
    en: 'the times run from {first} to {last}, which does not show whether each starts or ends its half hour',
    ja: '時刻が {first} から {last} までのため、コマの開始か終了か判断できません',
  },
  'times-read-as-ends': {
    en: 'the times run from {first} to {last}, so each is read as the end of its half hour',
    ja: '時刻が {first} から {last} までのため、コマの終了時刻として読み込みます',
  },
  'title-speaks-of-utc': {
    en: 'the title {title} speaks of UTC; if the times are in it, add (UTC) to their heading, and else remove the title',
    ja: '表題 {title} に UTC の記載があります。時刻が UTC なら時刻の見出しに（UTC）を付け、そうでなければ表題を削除してください',
  },
  'time-zone-not-taken': {
    en: 'the times are said to be in {zones}; give them in Japan time or in UTC',
    ja: 'タイムゾーンが {zones} になっています。日本時間か UTC のどちらかに統一してください',
  },
  'day-rows-not-japan-time': {
    en: 'a row for each day must be in Japan time; send a row for each half hour instead',
    ja: '1行に1日分の形式は日本時間でのみ取り込めます。1行に1コマの形式にしてください',
  },

  // What is not half-hourly
  'row-not-half-hour': {
    en: 'the row covers {minutes} minutes, and {why}',
    ja: 'この行は{minutes}分間の値です。{why}',
  },
  'rows-too-close': {
    en: 'the rows are as little as {minutes} minutes apart, and {why}',
    ja: '行の間隔が最短で{minutes}分になっています。{why}',
  },
  'rows-between-half-hours': {
    en: '{site} has rows between the half hours, and {why}',
    ja: '{site} に30分単位でない時刻の行が複数あります。{why}',
  },
  'rows-are-days': {
    en: 'the rows are days, with no time but midnight, and {why}',
    ja: '時刻がすべて 00:00 で、1日ごとの値になっています。{why}',
  },
  'rows-have-no-times': {
    en: 'the rows have dates but no times, and {why}',
    ja: '日付だけで、時刻がありません。{why}',
  },
  'rows-are-hours': { en: 'the rows are an hour apart, and {why}', ja: '行が1時間おきになっています。{why}' },
  'rows-coded-by-hour': { en: 'the rows are coded 1 to 24, and {why}', ja: '時刻コードが 1〜24 になっています。{why}' },
  'columns-are-hours': {
    en: 'the {count} columns of readings are hours, and {why}',
    ja: '値の列（{count}列）が1時間ごとになっています。{why}',
  },
  'day-is-hourly': {
    en: '{site} has a reading only every hour on {date}, and {why}',
    ja: '{site} の {date} の値が1時間おきにしかありません。{why}',
  },

  // Units
  'unit-missing': { en: 'the column {column} has no unit', ja: '{column} の列に単位の記載がありません' },
  'unit-in-doubt': {
    en: '{text} suggests another unit than kWh',
    ja: '{text} とあるため、単位が kWh ではない可能性があります',
  },
  'units-differ': {
    en: 'the readings are headed both {unit} and {other}',
    ja: '見出しや表題に、{unit} と {other} の2つの単位があります',
  },
  'heading-unit-not-taken': {
    en: 'the unit in {heading} is none of kWh, Wh and kW; convert the values',
    ja: '{heading} の単位には対応していません。kWh、Wh、kW のいずれかに換算してください',
  },
  'cell-not-a-unit': {
    en: '{text} is none of kWh, Wh and kW',
    ja: '単位 {text} は kWh、Wh、kW のいずれでもありません',
  },
  'unit-contradicts-heading': {
    en: '{unit} contradicts the heading {heading}',
    ja: '単位 {unit} が見出し {heading} と食い違っています',
  },

  // Values
  'reading-repeated': { en: 'repeats {earlier}', ja: '{earlier}と同じ値です' },
  'readings-differ': {
    en: '{site} has {kwh} kWh at {time}, but {earlier} gives {earlierKwh} kWh',
    ja: '{site} の {time} の値は {kwh} kWh ですが、{earlier}では {earlierKwh} kWh です',
  },
  'reading-already-disputed': {
    en: '{site} has {kwh} kWh at {time}, but {earlier} is disputed already',
    ja: '{site} の {time} の値は {kwh} kWh ですが、同じコマの{earlier}の値がすでにほかの行と食い違っています',
  },
  'file-has-no-readings': { en: 'the file holds no readings', ja: 'ファイルに30分値がありません' },
  'reading-may-be-stand-in': {
    en: 'a reading of {kwh} kWh may be a stand-in for a missing one',
    ja: '{kwh} kWh という値があります。欠測の代わりに入れられた値でないか確認してください',
  },
  'values-never-fall': {
    en: "a site's values never fall: they may be a meter's running total, and not each half hour's use",
    ja: '値が増え続けている地点があります。30分ごとの使用量ではなく、計器の積算値（指示数）でないか確認してください',
  },
});
