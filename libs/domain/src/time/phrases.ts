import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-date': { en: 'expected a date such as "2024-07-24"', ja: '日付を 2024-07-24 の形式で指定してください' },
  'expected-month': { en: 'expected a month such as "2024-07"', ja: '年月を 2024-07 の形式で指定してください' },
  'not-a-date': {
    en: '{text} is not a date of the form 2024-07-24',
    ja: '{text} は日付として読めません。2024-07-24 の形式で指定してください',
  },
  'not-a-reward-period': {
    en: '{text} is no reward period of this program; the one that holds its first day is {expected}',
    ja: '{text} はこのプログラムの算定期間ではありません。その初日を含む算定期間は {expected} です',
  },
  'not-a-month': {
    en: '{text} is not a month of the form 2024-07',
    ja: '{text} は年月として読めません。2024-07 の形式で指定してください',
  },
  'no-such-day': { en: '{text} is not a day of the calendar', ja: '{text} は存在しない日付です' },
  'outside-holiday-table': {
    en: '{date} is outside the holiday table, which covers {firstYear} to {lastYear}',
    ja: '{date} は祝日表の範囲（{firstYear}年〜{lastYear}年）の外です',
  },
  'not-a-time-of-day': {
    en: '{text} is not a time from 00:00 to 24:00',
    ja: '{text} は時刻として読めません。00:00〜24:00 で指定してください',
  },
  'off-the-half-hour': { en: '{text} is not on the half hour', ja: '{text} は30分単位の時刻ではありません' },
  'not-a-timestamp': {
    en: '{text} is not a time of the form 2024-07-24T17:00',
    ja: '{text} は日時として読めません。2024-07-24T17:00 の形式で指定してください',
  },
  'not-a-slot-start': {
    en: '{text} starts no half hour: a reading is labelled by its start',
    ja: '{text} に始まるコマはありません。30分値には開始時刻を付けてください',
  },
  'not-a-time-zone-offset': {
    en: '{text} is not the offset of any time zone',
    ja: '{text} は時差として正しくありません',
  },

  'already-interrupted': { en: 'it is already {state}, from {from}', ja: 'すでに {from} から{state}になっています' },
  'interruptions-overlap': {
    en: 'it was already {state} until {until}',
    ja: '前回の{state}の期間と重なります。{until} 以降の日付を指定してください',
  },
  'not-interrupted': { en: 'it is not {state}', ja: '{state}中ではないため、再開できません' },
  'resumed-before-interruption': {
    en: 'it is {state} only from {from}',
    ja: '{state}は {from} からです。それより前の日付では再開できません',
  },
});
