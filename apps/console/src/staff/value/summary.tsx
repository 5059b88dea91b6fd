import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { Facts } from '../../ui/figures';
import { figure, kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';

export type Value = Answer<'getValue'>;
export type Figures = Omit<Value['total'], 'events'>;

/** What is unknown is never shown as zero. */
export function yen(amount: string | null): string {
  return amount === null ? '—' : money(amount, 'JPY', 0);
}

export function between(
  range: { low: string; high: string } | null | undefined,
  show: (value: string) => string,
): string | undefined {
  return range ? `${show(range.low)}${t('〜', ' to ')}${show(range.high)}` : undefined;
}

export function Headline({ total }: { total: Value['total'] }): ReactNode {
  const { real, members, calledSites, acceptedSites, events } = total;
  const atConfidence = (range: string | undefined): string | undefined => range && `95%: ${range}`;
  const count = Object.values(events).reduce((all, each) => all + each, 0);
  return (
    <Facts
      as="stats"
      of={[
        [t('収支', 'Result'), yen(real.resultYen), atConfidence(between(real.interval?.resultYen, yen))],
        [
          t('実際の節電量', 'Really saved'),
          kwh(real.netKwh, 0),
          atConfidence(between(real.interval?.netKwh, (value) => figure(value, 0))),
        ],
        [t('実際の 1 kWh あたりの費用', 'Cost of a real kWh'), yen(real.costPerKwh)],
        [
          t('平均の削減電力', 'Mean power'),
          `${figure(real.meanKw, 1)}\u00a0kW`,
          t(`最大 ${figure(real.peakKw, 1)} kW`, `At most ${figure(real.peakKw, 1)} kW`),
        ],
        [t('節電要請', 'Events'), t(`${count} 回`, String(count))],
        [t('参加者', 'Members'), figure(members), t('1 回で要請した最大の地点数', 'The most that one event called')],
        [
          t('参加表明率', 'Acceptance'),
          acceptedSites !== null && calledSites > 0 && `${figure((100 * acceptedSites) / calledSites, 1)}%`,
        ],
        [
          t('容量拠出金の減少', 'Capacity charge saved'),
          real.capacityYen !== null && yen(real.capacityYen),
          t(
            `ピーク時間帯で ${figure(real.capacityKw, 1)} kW（収支とは別）`,
            `${figure(real.capacityKw, 1)} kW in the peak hours, apart from the result`,
          ),
        ],
      ]}
    />
  );
}

/** From what was avoided to the result, each bar starting where the last one ended. */
export function Bridge({ figures }: { figures: Figures }): ReactNode {
  const { real, rewardYen, bonusYen, taxYen, isCostEstimated } = figures;
  const less = (amount: string | null): string | null => amount && new Decimal(amount).negated().toFixed();
  const steps = [
    { name: t('調達の回避額', 'Wholesale cost avoided'), amount: real.avoidedYen },
    real.salesLostYen !== null && { name: t('販売の減少', 'Sales lost'), amount: less(real.salesLostYen) },
    {
      name: isCostEstimated ? t('特典（見込みを含む）', 'Rewards, partly estimated') : t('特典', 'Rewards'),
      amount: less(rewardYen),
    },
    bonusYen !== '0' && { name: t('追加特典', 'Bonuses'), amount: less(bonusYen) },
    taxYen !== '0' && { name: t('消費税', 'Tax'), amount: less(taxYen) },
  ].filter((step) => step !== false);
  // Only a bar's place on the screen is a float.
  const levels = steps.reduce((all, { amount }) => [...all, (all.at(-1) ?? 0) + Number(amount)], [0]);
  const bars = [
    ...steps.map((step, index) => ({ ...step, ends: levels.slice(index, index + 2), isResult: false })),
    { name: t('収支', 'Result'), amount: real.resultYen, ends: [0, Number(real.resultYen)], isResult: true },
  ];
  const [low, width] = [Math.min(...levels), Math.max(...levels) - Math.min(...levels) || 1];
  return (
    <dl className="bridge">
      {bars.map(({ name, amount, ends, isResult }) => (
        <div key={name} className={isResult ? 'result' : undefined}>
          <dt>{name}</dt>
          <dd>{yen(amount)}</dd>
          <dd aria-hidden>
            {real.avoidedYen !== null && (
              <i
                className={Number(amount) < 0 ? 'loss' : 'gain'}
                style={{
                  marginLeft: `${(100 * (Math.min(...ends) - low)) / width}%`,
                  width: `${(100 * Math.abs(Number(amount))) / width}%`,
                }}
              />
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Assumed({ assumptions }: Pick<Value, 'assumptions'>): ReactNode {
  return (
    <ul className="sentences">
      {assumptions.map((each) => (
        <li key={each.code}>{sentence(each)}</li>
      ))}
    </ul>
  );
}
