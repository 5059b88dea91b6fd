let language = 'en';
jest.mock('../words/language', () => ({ t: (japanese, english) => (language === 'ja' ? japanese : english) }));

import { sentenceFor } from './sentence';

const WHOLE_KWH = { mode: 'down', to: '1' };

/** Of an event with one half hour. */
function said({
  usual,
  baseline = usual,
  actual,
  kwh = '0',
  direction = 'down',
  steps = [],
  reward = undefined,
  ...rest
}) {
  const event = { date: '2024-07-24', start: '17:00', end: '17:30', direction };
  const explanation = { slots: [{ profileKwh: usual, baselineKwh: baseline, actualKwh: actual }], steps };
  return sentenceFor({ status: 'measured', event, kwh, explanation, ...rest }, reward).replaceAll('\u00a0', ' ');
}

const roundedAway = (before, rounding = WHOLE_KWH) => [{ rule: 'round-event', rounding, before, after: '0' }];

describe.each([
  ['a saving', { usual: '3', actual: '1', kwh: '2' }, /so 2 kWh counts as saved\.$/, /ので、2 kWh が節電量に/],
  ['extra use', { usual: '1', actual: '3', kwh: '2', direction: 'up' }, /counts as extra use/, /増加量に/],
  [
    'a saving that leaves half hours out',
    { usual: '3', actual: '4', kwh: '2', steps: [{ rule: 'negative-is-zero', slot: 'x' }] },
    /from the half hours below it/,
    /下回った時間帯だけ/,
  ],
  [
    'no use, where there is usually none',
    { usual: '0', actual: '0' },
    /You used nothing.*only 0 kWh/,
    /ご使用はありませんでしたが/,
  ],
  [
    'an empty home',
    { usual: '2', baseline: '0', actual: '0', steps: roundedAway('0') },
    /fell from the usual 2 kWh to 0 kWh/,
    /2 kWh から 0 kWh に下がり/,
  ],
  [
    'an adjustment that made no difference',
    { usual: '0.9', baseline: '0.8', actual: '0', steps: roundedAway('0.8') },
    /0\.8 kWh below .* steps of 1 kWh/,
    /1 kWh 単位で/,
  ],
  [
    'a hair under a whole kWh',
    { usual: '1.9996', actual: '1', steps: roundedAway('0.9996') },
    /is 0\.999 kWh below/,
    /0\.999 kWh 少なかった/,
  ],
  [
    'more use than usual',
    { usual: '2', baseline: '1', actual: '3' },
    /3 kWh, which is not below your baseline of 1 kWh/,
    /下回らなかった/,
  ],
  ['too little extra use', { usual: '2', actual: '0', direction: 'up' }, /not above/, /上回らなかった/],
  [
    'an empty home whose last saving is rounded away',
    { usual: '2.24', baseline: '1.14', actual: '0.2', steps: roundedAway('0.94') },
    /to 1\.14 kWh, and the 0\.94 kWh .* steps of 1 kWh/,
    /との差 0\.94 kWh は、1 kWh 単位で/,
  ],
  [
    'half hours that are rounded one by one',
    {
      usual: '1.004',
      actual: '1',
      steps: [{ rule: 'round-slot', slot: 'x', rounding: { mode: 'half-up', to: '0.01' } }],
    },
    /each half hour in steps of 0\.01 kWh/,
    /30分ごとに 0\.01 kWh 単位で/,
  ],
  [
    'a saving that the month rounds away',
    {
      usual: '1.6',
      actual: '1',
      kwh: '0.6',
      reward: {
        amount: '0',
        isSettled: true,
        explanation: { steps: [{ ...roundedAway('0.6')[0], rule: 'round-period' }] },
      },
    },
    /counts as saved, but the period's total is counted in steps of 1 kWh, so it earns nothing\.$/,
    /になりますが、期間の合計を 1 kWh 単位で/,
  ],
  ['a forfeited reward', { usual: '3', actual: '1', kwh: '2', reward: { isForfeited: true } }, /forfeited/, /失効/],
  ['a site that exports', { usual: '-2', actual: '-1' }, /not below/, /下回らなかった/],
  ['no acceptance', { status: 'not-accepted' }, /did not accept/, /お申し出がなかった/],
  [
    'a silent meter',
    { status: 'missing-data', explanation: { missingSlots: ['a', 'b'] } },
    /2 of the half-hourly readings/,
    /2 コマ分/,
  ],
  ['a new customer', { status: 'no-baseline' }, /too few earlier days/, /日数が足りず/],
])('the sentence for %s', (_, result, english, japanese) => {
  it.each([
    ['en', english],
    ['ja', japanese],
  ])('gives the reason in %s', (chosen, reason) => {
    language = chosen;
    expect(said(result)).toMatch(reason);
  });
});
