import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-yen-figure': {
    en: 'must be yen, with at most seven digits and three decimals, such as 22.5',
    ja: '整数7桁、小数3桁までの金額（例: 22.5）で指定してください',
  },
  'peak-ends-before-start': { en: 'must be after the start', ja: '開始より後の時刻にしてください' },

  'value-lacks-prices': {
    en: 'Prices are missing for {count} of the events, first for {areas} on {date}. What they avoided is unknown, and so is every sum that includes them.',
    ja: '{count}回の要請で価格が足りません（最初は {date} の{areas}エリア）。その回と、その回を含む合計の回避額と収支は算出していません。',
  },
  'value-by-control-group': {
    en: 'For {count} of the events, the real saving is the difference from a random control group, with a 95% interval. It is spread over half hours and areas as the baseline is.',
    ja: '{count}回は、無作為に選んだ対照群との差を実際の節電量とし、95%信頼区間を示しています。コマとエリアへの配分はベースラインに比例させています。',
  },
  'value-by-like-days': {
    en: "For {count} of the events, the baseline's error on the last {days} like days without an event, at up to {sites} sites, is taken off. The event's own weather can make the error larger or smaller.",
    ja: '{count}回は、要請のなかった直近の同種の日（最大{days}日、最大{sites}地点）でのベースラインの誤差を差し引いています。当日の天候による誤差は残ります。',
  },
  'value-by-baseline': {
    en: "For {count} of the events there is neither a control group nor a like day, so the baseline's error is still in the figures.",
    ja: '{count}回は、対照群も比較できる日もないため、ベースラインの誤差を含んだままです。',
  },
  'value-at-market-price': {
    en: "Every kWh saved is taken to be bought less at the area's spot price, or at the retailer's own price where one is loaded. Tax, losses, fees, hedges and imbalance are left out.",
    ja: '節電した分だけ、エリアのスポット価格（自社の価格を登録したコマはその価格）での調達が減ったものとしています。消費税、損失率、取引手数料、ヘッジ、インバランスは含みません。',
  },
  'value-without-rebound': {
    en: 'Use that is only moved to other hours counts as saved.',
    ja: '要請の前後の時間帯に移しただけの使用も、節電に数えています。',
  },
  'value-with-margin': {
    en: 'Each kWh not sold loses {marginPerKwh} yen.',
    ja: '販売しなかった 1 kWh につき {marginPerKwh} 円の減収としています。',
  },
  'value-without-margin': {
    en: 'No margin is set, so the result leaves out the sales that were lost.',
    ja: '減収の単価が未設定のため、収支に販売の減少を含めていません。',
  },
  'value-shares-costs': {
    en: "A period's rewards, bonuses and tax are shared among its events by kWh times price. Other bonuses count in their month. All that members earned is a cost, even if it lapses, and the cost of running the program is left out.",
    ja: '算定期間の特典、追加特典、消費税は、節電量×単価の比で各回に配分し、それ以外の追加特典はその月に計上しています。失効した特典も費用に含め、運営費は含みません。',
  },
  'value-estimates-costs': {
    en: 'A period that is not closed costs its kWh times its price, before netting, rounding, caps and bonuses.',
    ja: '締める前の期間の費用は、節電量×単価による見込みです（相殺、端数処理、上限、追加特典は未反映）。',
  },
  'value-of-a-point': { en: 'A point costs {yenPerPoint} yen.', ja: '1 ポイントを {yenPerPoint} 円としています。' },
  'value-without-months': {
    en: 'Monthly rewards are in the cost, but what they saved is not valued.',
    ja: '月間の特典は費用に含みますが、それによる節電は評価していません。',
  },
  'value-of-capacity': {
    en: "A kW less over the {count} named peak hours, as a mean for each area and fiscal year, is worth {yenPerKw} yen of the next year's capacity charge. That is not in the result.",
    ja: '指定した{count}件のピーク時間帯での削減（エリア・年度ごとの平均）を、1 kW あたり {yenPerKw} 円の翌年度の容量拠出金の減少としています。収支には含めていません。',
  },
});
