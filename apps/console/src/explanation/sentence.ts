import { Decimal } from 'decimal.js';
import type { Earning } from '../earnings/earning';
import { figure, kwh, money } from '../words/figures';
import { t } from '../words/language';
import { hours, period, shortDay } from '../words/times';
import { paymentSentence } from './payment';
import {
  countedOf,
  eventIn,
  isTooLate,
  mayStillEarn,
  placesFor,
  type Result,
  type Reward,
  savedKwh,
  totalOf,
} from './result';

/** The reward that a result counts toward, and what the ledger has of it. */
export interface Money {
  readonly reward?: Reward;
  readonly earning?: Earning;
}

/** Why a result is what it is, and what is paid, to be read out to the member. `wasMissing` if it lacked readings until now. */
export function sentenceFor(result: Result, { reward, earning }: Money = {}, wasMissing = false): string {
  const { event } = result;
  const when = result.explanation.comparison
    ? period(event.date.slice(0, 7))
    : t(`${shortDay(event.date)}の${hours(event)}`, `${event.start} to ${event.end} on ${shortDay(event.date)}`);
  const why = isTooLate(reward, event.id)
    ? whatWasPaidFor(eventIn(reward, event.id)?.countedKwh ?? null, when, wasMissing)
    : whyItIsSo(result, when, reward);
  return [why, reward && paymentSentence(reward, earning)].filter(Boolean).join(t('', ' '));
}

function whatWasPaidFor(countedKwh: string | null, when: string, wasMissing: boolean): string {
  if (countedKwh !== null) {
    return t(
      `${when}は、特典の確定時点の ${savedKwh(countedKwh)} で計算しており、その後の訂正は特典に反映されていません。`,
      `For ${when}, the reward was settled on ${savedKwh(countedKwh)}, and what has been corrected since is not in it.`,
    );
  }
  return wasMissing
    ? t(
        `${when}は、30分ごとの使用量が特典の確定までにメーターから届かなかったため、特典の対象になりませんでした。その後に届いた値は反映されていません。`,
        `The readings for ${when} had not come from your meter when the reward was settled, so it earned nothing, and those that came later are not in it.`,
      )
    : t(
        `${when}は、特典の確定時点では対象となる量がなく、その後の訂正は特典に反映されていません。`,
        `Nothing was rewarded for ${when} when the period was settled, and what has been corrected since is not in it.`,
      );
}

function whyItIsSo(result: Result, when: string, reward: Reward | undefined): string {
  const { comparison, shortfallKwh } = result.explanation;
  if (comparison !== undefined) return t(comparison.sentence.ja, comparison.sentence.en);
  if (shortfallKwh !== undefined) return whatIsSetOff(result, when, shortfallKwh);
  switch (result.status) {
    case 'not-accepted':
      return t(
        `${when}は、終了までに参加のお申し出がなかったため、特典の対象になりません。`,
        `You did not accept the event from ${when} before it ended, so it earns no reward.`,
      );
    case 'missing-data':
      return whatIsMissing(result, when, reward);
    case 'no-baseline':
      return t(
        `${when}は、ふだんの使用量を求めるための過去の日数が足りず、比べる基準がないため、特典の対象になりません。`,
        `There were too few earlier days to tell what you usually use from ${when}, so there was nothing to compare with, and no reward.`,
      );
    case 'measured':
      return countedOf(result) === '0' ? whyNothing(result, when) : whatCounts(result, when, whyUnpaid(reward));
  }
}

function whatIsSetOff({ event, explanation }: Result, when: string, shortfallKwh: string): string {
  const [baseline, actual] = [show(totalOf(explanation, 'baselineKwh')), show(totalOf(explanation, 'actualKwh'))];
  const isDown = event.direction === 'down';
  return t(
    `${when}は、ご使用量 ${actual} がふだんの使用量から求めた基準 ${baseline} を${isDown ? '上' : '下'}回ったため、${savedKwh(shortfallKwh)} をほかの回から差し引きます。差し引ききれない分をご請求することはありません。`,
    `From ${when} you used ${actual}, which is ${isDown ? 'above' : 'below'} your baseline of ${baseline}, so ${savedKwh(shortfallKwh)} comes off your other events. You never owe what is left of it.`,
  );
}

function whatIsMissing({ explanation }: Result, when: string, reward: Reward | undefined): string {
  // A successor is not told of those from before the takeover, which may be all.
  const count = explanation.missingSlots?.length ?? 0;
  const lack = t(
    `計算に必要な30分ごとの使用量が${count === 0 ? '' : ` ${count} コマ分`}メーターから`,
    `${count === 0 ? 'some' : count} of the half-hourly readings that it needs`,
  );
  if (reward !== undefined && !mayStillEarn(reward)) {
    return t(
      `${when}は、${lack}届かなかったため計算できず、特典の対象になりません。`,
      `We could not work out your result for ${when}, because ${lack} did not come from your meter, so it earns no reward.`,
    );
  }
  return t(
    `${when}は、${lack}届いていないため、まだ計算できていません。`,
    `We cannot work out your result for ${when} yet, because ${lack} ${count === 1 ? 'has' : 'have'} not come from your meter.`,
  );
}

function whatCounts(result: Result, when: string, but: string): string {
  const { event, explanation } = result;
  const counted = countedOf(result);
  const total = (name: 'baselineKwh' | 'actualKwh'): string =>
    kwh(totalOf(explanation, name).toFixed(), placesFor(counted));
  const [baseline, actual] = [total('baselineKwh'), total('actualKwh')];
  const isDown = event.direction === 'down';
  const has = (isWanted: (step: Result['explanation']['steps'][number]) => boolean): boolean =>
    explanation.steps.some(isWanted);
  const skipsSlots = has(({ rule, slot }) => rule === 'negative-is-zero' && slot !== undefined);
  const isRounded = has(({ rounding, before, after }) => rounding !== undefined && before !== after);

  const how = t(
    `${skipsSlots ? `基準を${isDown ? '下' : '上'}回った時間帯だけを数え、` : ''}${isRounded ? '端数を処理した ' : ''}`,
    [skipsSlots && ` from the half hours ${isDown ? 'below' : 'above'} it`, isRounded && ' after rounding']
      .filter(Boolean)
      .join(','),
  );
  return t(
    `${when}は、ふだんの使用量から求めた基準 ${baseline} に対してご使用量が ${actual} でしたので、${how}${savedKwh(counted)} が${isDown ? '節電量' : '増加量'}になります${but}。`,
    `From ${when} you used ${actual} against your baseline of ${baseline}, so ${savedKwh(counted)} counts as ${isDown ? 'saved' : 'extra use'}${how}${but}.`,
  );
}

/** The end of the sentence, where what counts has earned nothing. */
function whyUnpaid(reward: Reward | undefined): string {
  if (reward?.isForfeited) {
    return t(
      'が、付与の前に参加が終了したため特典は失効しました',
      ', but the reward was forfeited, as you had left before it was granted',
    );
  }
  const last = reward?.explanation?.steps.find(
    ({ rule, before, after }) => rule !== 'round-tax' && before !== '0' && after === '0',
  );
  if (reward?.amount !== '0' || last === undefined) return '';
  if (last.rule === 'net-period') {
    return t(
      `が、同じ算定期間のほかの回と相殺されるため、${reward.isSettled ? '' : '今のところ'}特典は付きません`,
      `, but your other events of the period cancel it out${reward.isSettled ? '' : ' so far'}`,
    );
  }
  if (last.rounding === undefined) {
    return t(
      'が、同じ日のほかの回と相殺されるため特典は付きません',
      ', but your other events of that day cancel it out',
    );
  }
  const step = last.rule === 'round-amount' ? money(last.rounding.to, reward.unit) : kwh(last.rounding.to);
  const [ja, en] =
    reward.isSettled || reward.wouldLapse ? ['付きません', 'nothing'] : ['今のところ付きません', 'nothing so far'];
  return t(
    `が、${last.rule === 'round-day' ? '1日' : '期間'}の合計を ${step} 単位で計算するため、特典は${ja}`,
    `, but the ${last.rule === 'round-day' ? 'day' : 'period'}'s total is counted in steps of ${step}, so it earns ${en}`,
  );
}

function whyNothing({ event, explanation }: Result, when: string): string {
  const [usual, baseline, actual] = [
    totalOf(explanation, 'profileKwh'),
    totalOf(explanation, 'baselineKwh'),
    totalOf(explanation, 'actualKwh'),
  ];
  const isDown = event.direction === 'down';
  const change = isDown ? baseline.minus(actual) : actual.minus(baseline);
  const { rounding, slot } = explanation.steps.findLast((step) => step.rounding !== undefined) ?? {};
  // Without a rounding all that is saved counts, so where it is named there is one.
  const step = kwh(rounding?.to ?? '0');
  const counted = t(
    `${slot === undefined ? '' : '30分ごとに '}${step} 単位で端数を処理する`,
    `the program counts ${slot === undefined ? '' : 'each half hour '}in steps of ${step}`,
  );
  // Cut off, or 0.9996 would be read out as 1.
  const little = `${figure(change.toFixed(), placesFor(change), { roundingMode: 'trunc' })}\u00a0kWh`;
  const leastThatCounts = new Decimal(rounding?.to ?? 0).dividedBy(rounding?.mode === 'half-up' ? 2 : 1);

  // Only where the member would have earned something without it is the adjustment the reason.
  const belowUsual = usual.minus(actual);
  if (
    isDown &&
    baseline.lessThan(usual) &&
    belowUsual.greaterThan(0) &&
    belowUsual.greaterThanOrEqualTo(leastThatCounts)
  ) {
    const rest = change.greaterThan(0)
      ? t(
          `との差 ${little} は、${counted}ため 0 になりました`,
          `the ${little} by which your ${show(actual)} is below that is no saving, as ${counted}`,
        )
      : t('との比較では節電量が 0 になりました', `against that your ${show(actual)} is no saving`);
    return t(
      `この日は対象時間帯の前からご使用が少なかったため、${when}の基準がふだんの ${show(usual)} から ${show(baseline)} に下がり、ご使用量 ${show(actual)} ${rest}。`,
      `You were already using little before the event, so your baseline for ${when} fell from the usual ${show(usual)} to ${show(baseline)}, and ${rest}.`,
    );
  }
  if (change.greaterThan(0)) {
    return t(
      `${when}のご使用量 ${show(actual)} は基準の ${show(baseline)} より ${little} ${isDown ? '少なかった' : '多かった'}のですが、${counted}ため 0 になりました。`,
      `From ${when} you used ${show(actual)}, which is ${little} ${isDown ? 'below' : 'above'} your baseline of ${show(baseline)}, but ${counted}, so it rounds to nothing.`,
    );
  }
  if (isDown && actual.isZero() && !usual.isNegative()) {
    return t(
      `${when}のご使用はありませんでしたが、節電量はふだんとの差で決まり、ふだんのこの時間帯の使用量も ${show(usual)} のため、節電量は 0 です。`,
      `You used nothing from ${when}, but a saving is the difference from your usual use, and in those hours that is only ${show(usual)}.`,
    );
  }
  return t(
    `${when}は、ご使用量 ${show(actual)} がふだんの使用量から求めた基準 ${show(baseline)} を${isDown ? '下' : '上'}回らなかったため、${isDown ? '節電量' : '増加量'}は 0 です。`,
    `From ${when} you used ${show(actual)}, which is not ${isDown ? 'below' : 'above'} your baseline of ${show(baseline)}, so nothing counts.`,
  );
}

function show(energy: Decimal): string {
  return kwh(energy.toFixed());
}
