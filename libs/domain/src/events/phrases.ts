import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'event-end-not-after-start': {
    en: '{end} is not after the start, {start}; an event lies within one day and may end at 24:00',
    ja: '終了時刻 {end} は、開始時刻 {start} より後にしてください。節電要請は日をまたげません（終了は 24:00 まで）',
  },
  'direction-not-offered': {
    en: '{programId} has only {directions} events, not {text}',
    ja: '{text} は指定できません。{programId} で実施できるのは {directions}だけです',
  },
  'not-a-unit-price': {
    en: '{text} is not a price per kWh, such as 33 or 47.5',
    ja: '{text} は単価として読めません。1 kWh あたりの単価を、33 や 47.5 のように指定してください',
  },
  'unit-price-needed': {
    en: '{programId} needs a unit price for each event',
    ja: '{programId} では、節電要請ごとに単価の指定が必要です',
  },
  'unit-price-is-fixed': {
    en: '{programId} always pays {unitPrice} per kWh, not {offered}',
    ja: '{programId} の単価は 1 kWh あたり {unitPrice} で固定のため、{offered} にはできません',
  },
  'event-start-has-passed': { en: '{date} {start} has passed', ja: '開始日時の {date} {start} はすでに過ぎています' },
  'event-too-short': {
    en: 'an event lasts {minutes} minutes or more',
    ja: '節電要請の長さは{minutes}分以上にしてください',
  },
  'event-outside-hours': {
    en: 'an event lies within {from}–{to}',
    ja: '節電要請を実施できる時間帯は {from}〜{to} です',
  },
  'event-outside-months': {
    en: 'events are called in the months {months}',
    ja: '節電要請を実施できる月は{months}です',
  },
  'event-cause-not-permitted': {
    en: 'an event is called for one of: {causes}',
    ja: '節電要請を発動できる理由は、{causes}に限られます',
  },
  'event-notice-too-short': {
    en: 'an event is announced at least {hours} h before it starts',
    ja: '節電要請は、開始の{hours}時間前までにお知らせする必要があります',
  },
  'no-events-offered': {
    en: '{programId} calls no events: it has monthly rewards alone',
    ja: '{programId} は月間の特典だけのプログラムのため、節電要請はありません',
  },
  'price-above-ceiling': {
    en: 'the price of {unitPrice} is above the ceiling of {ceiling} that is set for this program',
    ja: '単価 {unitPrice} は、このプログラムに設定された上限 {ceiling} を超えています',
  },
  'event-over-budget': {
    en: 'it would cost about {cost}, and {left} is left of the budget of {amount} for {from} to {through}',
    ja: '見込みの費用は {cost} ですが、{from} から {through} までの予算 {amount} の残りは {left} です',
  },
  'many-without-baseline': {
    en: 'about {percent}% of the sites would have no baseline, and earn nothing: too many of their recent days had events',
    ja: '対象の地点の約{percent}%は、直近に節電要請の日が多いためベースラインを算定できず、特典が付かない見込みです',
  },
  'many-on-event-days': {
    en: 'about {percent}% of the sites have too few days without an event, so the event days of highest use would fill their baselines, which overstates savings',
    ja: '対象の地点の約{percent}%は、節電要請のなかった日が足りません。使用量の多い過去の実施日でベースラインを補うため、節電量が過大になる見込みです',
  },
  'event-notice-too-late': {
    en: 'notice was due by {time} on {date}',
    ja: '事前通知の期限（{date} {time}）を過ぎています',
  },
  'ended-event-not-amendable': {
    en: 'an event that has ended cannot be changed',
    ja: '終了した節電要請は変更できません',
  },
  'unit-price-cannot-fall': {
    en: 'members were told a price of {unitPrice}, which never falls',
    ja: '参加者にお知らせ済みの単価（{unitPrice}）は引き下げられません',
  },
  'started-event-not-movable': {
    en: 'an event that has started can only be extended or ended early',
    ja: '開始後の節電要請で変更できるのは、終了時刻の延長と繰り上げだけです',
  },
  'event-end-has-passed': {
    en: '{end} has passed, and a slot that has begun is paid',
    ja: '{end} はすでに過ぎています。始まったコマは特典の対象になるため、終了時刻をさかのぼることはできません',
  },
});
