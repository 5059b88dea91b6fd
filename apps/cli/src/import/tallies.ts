import type { ChangeCounts, getClose, ResponseOf } from '#contracts';
import { type RewardRules, sum } from '#domain';
import type { Localized } from '#i18n';
import { formatMoney } from '#reporting';
import { count, withCommas } from '../output/text';

const JAPANESE_NOUNS = { member: '参加者', reading: '30分値', event: '節電要請', call: '要請' };
type Noun = keyof typeof JAPANESE_NOUNS;

export function totalOf(counts: readonly ChangeCounts[]): number {
  return sum(counts.map(({ created, changed, unchanged }) => created + changed + unchanged));
}

export function describeCounts(noun: Noun, counts: readonly ChangeCounts[]): Localized {
  return describeTally(noun, totalOf(counts), sum(counts.map(({ created, changed }) => created + changed)));
}

export function describeTally(noun: Noun, total: number, touched: number): Localized {
  const { en, ja } = count(total, noun);
  return {
    en: `${en}, ${withCommas(touched)} of them new or changed\n`,
    ja: `${JAPANESE_NOUNS[noun]}: ${ja}（うち新規・変更 ${withCommas(touched)}件）\n`,
  };
}

export function describeClose(
  periods: number,
  close: ResponseOf<typeof getClose>,
  unit: RewardRules['unit'],
): Localized {
  const [closed, credits] = [count(periods, 'period'), count(close.credits, 'credit')];
  const [amount, tax] = [formatMoney(close.amount, unit), formatMoney(close.tax, unit)];
  return {
    en: `${closed.en} closed; the close posted ${credits.en}: ${amount.en}, and ${tax.en} of tax\n`,
    ja: `算定期間を${closed.ja}締め、${credits.ja}を計上しました（特典${amount.ja}、消費税${tax.ja}）\n`,
  };
}
