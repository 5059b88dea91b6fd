import type { ReactNode } from 'react';
import { Callout } from '../ui/figures';
import { kwh, money, price } from '../words/figures';
import { t } from '../words/language';
import { period, shortDay } from '../words/times';
import { withCommas } from '../words/vocabulary';
import { countedIn } from './counted';
import { eventIn, isTooLate, type Result, type Reward, type Step, titleOfResult } from './result';

const PLACES = 6;
const OF_MONEY: readonly Step['rule'][] = ['round-amount', 'add-monthly', 'cap', 'round-tax'];

export function describeRounding(
  { mode, to }: NonNullable<Step['rounding']>,
  show: (figure: string) => string,
): string {
  return mode === 'down'
    ? t(`${show(to)} 未満を切り捨て`, `rounded down to a step of ${show(to)}`)
    : t(`${show(to)} 単位に四捨五入`, `rounded to the nearest ${show(to)}`);
}

interface Line {
  readonly what: string;
  readonly how?: string;
  readonly before?: string;
  readonly after: string;
}

/** Every step from the sum of the half hours to the last yen. */
export function Roundings({ result, reward }: { result: Result; reward: Reward | undefined }): ReactNode {
  // The reward's own steps are those of what was settled, which a later result's do not lead to.
  const lines = [
    ...(isTooLate(reward, result.eventId) || result.explanation.comparison ? [] : linesOfEvent(result)),
    ...(reward ? linesOfReward(reward) : []),
  ];
  return (
    <>
      <ol className="sums">
        {lines.map(({ what, how, before, after }, index) => (
          <li key={index}>
            <span>
              {what}
              {how && <small>{how}</small>}
            </span>
            <span>
              {before !== undefined && before !== after && <span className="before">{before} → </span>}
              <strong>{after}</strong>
            </span>
          </li>
        ))}
      </ol>
      {reward && <Outcome reward={reward} />}
    </>
  );
}

function energy(value: string): string {
  return kwh(value, PLACES);
}

function lineOf(what: string, { rounding, before, after }: Step, show: (figure: string) => string): Line {
  return { what, how: rounding && describeRounding(rounding, show), before: show(before), after: show(after) };
}

function linesOfEvent({ explanation: { steps, sumKwh = '0', shortfallKwh } }: Result): Line[] {
  const sum = { what: t('30分ごとの合計', 'The half hours together'), after: energy(sumKwh) };
  if (shortfallKwh !== undefined) {
    return [sum, { what: t('ほかの回から差し引く量', 'To come off other events'), after: energy(shortfallKwh) }];
  }
  const ofEvent = steps.filter(({ slot }) => slot === undefined);
  return [
    sum,
    ...ofEvent.map((step) =>
      lineOf(
        step.rounding ? t('この回の量', 'This event') : t('マイナスは 0 とします', 'Less than nothing counts as zero'),
        step,
        energy,
      ),
    ),
  ];
}

function linesOfReward(reward: Reward): Line[] {
  const { explanation, period: name, unit } = reward;
  if (explanation === undefined) return [];
  const { events, monthly = [], sumKwh, meanUnitPrice, steps } = explanation;
  // The reward's own kWh are 0 once it is forfeited.
  const rewarded = steps.findLast(({ rule }) => !OF_MONEY.includes(rule))?.after ?? sumKwh;
  const amount = (value: string): string => money(value, unit, PLACES);
  const prices = new Set(events.map(({ unitPrice }) => unitPrice));
  const [onlyPrice = meanUnitPrice] = prices.size === 1 ? prices : [];
  const hasMean = prices.size > 1 && sumKwh !== '0';

  const titles: Partial<Record<Step['rule'], string>> = {
    'net-day': t('同じ日に逆方向だった回を差し引き', "Less the day's events that went the wrong way"),
    'round-day': t('1日ごとの端数処理', "Each day's kWh"),
    'net-period': t('逆方向だった回を差し引き（0 まで）', 'Less the events that went the wrong way, down to zero'),
    'add-monthly': t('月間の特典を加算', 'With the monthly rewards'),
    cap: t('算定期間の上限を適用', 'The most for one period'),
    'round-period': t('特典の対象となる量', 'The kWh that are rewarded'),
    'round-amount': `${t('特典', 'Reward')}${sumKwh === '0' ? '' : `: ${energy(rewarded)} × ${amount(onlyPrice)}`}`,
    'round-tax': t('消費税（特典に加算）', 'Consumption tax, on top'),
  };
  const all: Line = {
    what: events.some(({ shortfallKwh }) => shortfallKwh !== undefined)
      ? t(`${period(name)}の合計（差し引く前）`, `${period(name)}, before anything comes off`)
      : t(`${period(name)}の ${events.length} 回の合計`, `All ${events.length} events of ${period(name)}`),
    how: events
      .map((each) => {
        const event = eventIn(reward, each.eventId);
        return event?.countedKwh === null ? countedIn(event) : `${energy(each.kwh)} (${price(each.unitPrice, unit)})`;
      })
      .join(' + '),
    after: energy(sumKwh),
  };
  const mean: Line = {
    what: t('単価の加重平均', 'Mean price, weighted by kWh'),
    after: `${amount(meanUnitPrice)}/kWh`,
  };
  const shortfalls = events.flatMap(({ eventId, shortfallKwh }) => {
    const event = eventIn(reward, eventId);
    return event && shortfallKwh ? `${shortDay(event.date)} ${energy(shortfallKwh)}` : [];
  });
  const ofMonths = monthly.map(({ eventId, kwh: saved, rewardedKwh, fixedAmount, unitPrice, amount: earned }): Line => {
    const event = eventIn(reward, eventId);
    const parts = [
      fixedAmount !== '0' && amount(fixedAmount),
      unitPrice !== '0' && `${energy(rewardedKwh)} × ${amount(unitPrice)}`,
    ];
    const how = saved === '0' ? event && countedIn(event) : parts.filter(Boolean).join(' + ');
    return { what: event ? titleOfResult(event) : eventId, how, after: amount(earned) };
  });

  function linesOfStep(step: Step): Line[] {
    const line = lineOf(titles[step.rule] ?? step.rule, step, OF_MONEY.includes(step.rule) ? amount : energy);
    if (step.rule === 'add-monthly') return events.length + monthly.length > 1 ? [...ofMonths, line] : ofMonths;
    return [step.rule === 'net-period' ? { ...line, how: withCommas(shortfalls) } : line];
  }
  return [...(events.length > 1 ? [all] : []), ...(hasMean ? [mean] : []), ...steps.flatMap(linesOfStep)];
}

function Outcome({ reward: { isForfeited, recomputed, amount, unit } }: { reward: Reward }): ReactNode {
  if (isForfeited) {
    return (
      <Callout tone="warning">
        {t(
          '付与の時点で参加が終了していたため、この特典は失効しました。',
          'This reward was forfeited, as the membership had ended by the time it was to be granted.',
        )}
      </Callout>
    );
  }
  if (recomputed === undefined) return null;
  const [settled, now] = [money(amount, unit), money(recomputed.amount, unit)];
  return (
    <Callout tone="warning">
      {t(
        `締めの時点の計算は ${settled}です。その後に変わった値で計算すると ${now}になりますが、差額は計上されていません。`,
        `The reward was settled at ${settled}. What has changed since would make it ${now}, and the difference has not been posted.`,
      )}
    </Callout>
  );
}
