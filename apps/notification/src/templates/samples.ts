import type { Language } from '#i18n';
import type { Variables } from './variables';

const FIGURES = {
  contractId: 'C-0001',
  supplyPoint: '9900000000000000000001',
  start: '17:00',
  end: '19:00',
  unitPrice: '50',
  kwh: '2.4',
  reward: '120',
  amount: '120',
  tax: '12',
  total: '132',
};

const WORDS = {
  ja: {
    program: '夏の節電プログラム',
    date: '2025年8月5日(火)',
    on: '2025年9月1日(月)',
    period: '2025年8月',
    unit: '円',
    reasons: ['対象の料金プランではありません'],
    bonuses: ['参加特典: 100円'],
    subject: '（件名）',
    text: '（本文）',
  },
  en: {
    program: 'Summer savings',
    date: 'Tuesday 5 August 2025',
    on: 'Monday 1 September 2025',
    period: 'August 2025',
    unit: 'yen',
    reasons: ['The plan is not eligible'],
    bonuses: ['Bonus for joining: 100 yen'],
    subject: '(subject)',
    text: '(text)',
  },
};

/** For a preview. `cases` are the variables for sections that hold. */
export function sampleVariables(language: Language, cases: readonly string[]): Partial<Variables> {
  return { ...Object.fromEntries(cases.map((name) => [name, true])), ...FIGURES, ...WORDS[language] };
}
