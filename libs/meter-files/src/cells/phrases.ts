import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'cell-empty': { en: 'the cell is empty', ja: 'セルが空欄です' },
  'cell-not-true-or-false': {
    en: '{text} is neither true nor false',
    ja: '{text} は「あり」か「なし」か判断できません',
  },
  'long-number-rounded': {
    en: '{text} is what a spreadsheet makes of a long number, whose last digits it drops; export it again, and open that column as text',
    ja: '{text} は、表計算ソフトが長い番号を数値に変換したもので、末尾の桁が失われています。もう一度出力し、この列を文字列として開いてください',
  },
  'supply-point-lost-zero': {
    en: '{text} has 21 digits, and a supply point 22: a spreadsheet has dropped its first zero; export it again, and open that column as text',
    ja: '{text} は21桁です（供給地点特定番号は22桁）。表計算ソフトで先頭の0が消えています。もう一度出力し、この列を文字列として開いてください',
  },

  'cell-not-a-number': {
    en: '{text} is not a decimal number such as 0.25',
    ja: '{text} は数値として読めません。0.25 のように入力してください',
  },
  'cell-not-a-comma-number': {
    en: '{text} is not a decimal number such as 0,25, as the others are',
    ja: '{text} は数値として読めません。ほかの行と同じく 0,25 のように入力してください',
  },
  'decimal-mark-unclear': {
    en: 'the mark in {text} could stand before thousands or before decimals',
    ja: '{text} の記号が桁区切りか小数点か判断できません',
  },

  'cell-not-a-date': {
    en: '{text} is not a date such as 2024-07-24, 2024/7/24, 20240724 or 2024年7月24日',
    ja: '{text} は日付として読めません。2024-07-24、2024/7/24、20240724、2024年7月24日 のいずれかの形式で入力してください',
  },
  'date-is-serial-number': {
    en: "{text} is a spreadsheet's serial number; format its column as a date, and save again",
    ja: '{text} は表計算ソフトのシリアル値です。列の表示形式を「日付」にして保存し直してください',
  },
  'year-of-two-digits': {
    en: '{text} has a year of two digits, which leaves the order open; write 2024-07-24',
    ja: '{text} は年が2桁のため、年月日の順序を判断できません。2024-07-24 の形式で入力してください',
  },
  'more-than-a-date': { en: '{text} holds more than a date', ja: '{text} には日付以外の内容が含まれています' },
  'no-such-day-in-order': {
    en: '{text} is not a day of the calendar, read {order} like the others',
    ja: '{text} は、ほかの行と同じ {order} の順で読むと存在しない日付です',
  },
  'date-order-unclear': {
    en: '{text} could have its day or its month first, and the first rows do not settle that',
    ja: '{text} は日と月のどちらが先か、ファイルの冒頭の行からは判断できません',
  },

  'range-not-half-hour': {
    en: '{text} covers {minutes} minutes, and {why}',
    ja: '{text} は{minutes}分間の時間帯です。{why}',
  },
  'cell-not-a-slot-code': {
    en: '{text} is not a slot code from 1 to 48',
    ja: '{text} は時刻コード（1〜48）ではありません',
  },
});
