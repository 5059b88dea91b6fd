import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-half-hours': { en: 'must be a multiple of 30 minutes', ja: '30分単位で指定してください' },
  'hours-end-before-start': {
    en: '{to} is not after the start, {from}',
    ja: '終了（{to}）は、開始（{from}）より後にしてください',
  },
  'days-end-before-start': { en: 'is before the first day, {from}', ja: '初日（{from}）以降の日付にしてください' },
  'trigger-needs-area': {
    en: 'is needed, since the trigger reads the market of one area',
    ja: '価格や予備率はエリアごとに異なるため、エリアを指定してください',
  },
  'least-length-too-long': {
    en: 'is more than the {most} minutes that the hours and the longest length allow',
    ja: '対象の時間帯と最長の長さに収まるよう、{most}分以下にしてください',
  },
  'most-below-least': { en: 'is below the least, {least}', ja: '下限（{least}）以上にしてください' },
  'replay-range': {
    en: 'must be on or after the first day, and make at most {most} days',
    ja: '初日以降の日付で、期間が{most}日以内になるように指定してください',
  },

  // What became of a day
  'price-is-above-level': {
    en: 'the price reaches {value} yen, above the level of {level}',
    ja: '価格が最高 {value} 円で、基準の {level} 円を超えています',
  },
  'price-is-not-above-level': {
    en: 'the price reaches {value} yen, which is not above {level}',
    ja: '価格は最高 {value} 円で、基準の {level} 円を超えません',
  },
  'reserve-is-below-level': {
    en: 'the reserve falls to {value}%, below the level of {level}%',
    ja: '予備率が最低 {value}% で、基準の {level}% を下回っています',
  },
  'reserve-is-not-below-level': {
    en: 'the reserve falls to {value}%, which is not below {level}%',
    ja: '予備率は最低 {value}% で、基準の {level}% を下回りません',
  },
  'price-is-at-floor': {
    en: 'the price falls to {value} yen, at the floor of {level}',
    ja: '価格が最低 {value} 円で、下限の {level} 円に達しています',
  },
  'price-is-not-at-floor': {
    en: 'the price falls to {value} yen, above the floor of {level}',
    ja: '価格は最低 {value} 円で、下限の {level} 円に達しません',
  },
  'trigger-on-timetable': { en: 'the day is on the timetable', ja: '定期実施の日です' },
  'trigger-day-off': { en: 'it does not call on this day', ja: '実施の対象外の日です' },
  'trigger-rests': {
    en: 'there is an event on {date}, and members rest for {restDays} days between two',
    ja: '{date} に要請があり、間に{restDays}日の休みを取れません',
  },
  'trigger-week-is-full': {
    en: 'the week has its {mostPerWeek} events already',
    ja: 'この週は、上限の{mostPerWeek}回に達しています',
  },
  'trigger-blocked': { en: 'it could not be called: {why}', ja: '要請できませんでした。{why}' },
  'trigger-missed': {
    en: 'the platform was not running in the hours in which it decides',
    ja: '判定の時間帯にシステムが動いていなかったため、判定していません',
  },
});
