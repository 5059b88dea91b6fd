import type { Localized } from '#i18n';
import type { Customer } from './customer';
import type { Facts } from './facts';

// How a phrase names what is known of a contract. In English it is the value that the backend reports.

export const VOLTAGE_WORDS: Record<NonNullable<Facts['voltage']>, Localized> = {
  low: { en: 'low', ja: '低圧' },
  high: { en: 'high', ja: '高圧' },
  'extra-high': { en: 'extra-high', ja: '特別高圧' },
};

export const SUPPLY_TYPE_WORDS: Record<Facts['supplyType'], Localized> = {
  standard: { en: 'standard', ja: '通常の供給' },
  temporary: { en: 'temporary', ja: '臨時電力' },
  'generator-backup': { en: 'generator-backup', ja: '自家発補給電力' },
  'late-night': { en: 'late-night', ja: '深夜電力' },
  'snow-melting': { en: 'snow-melting', ja: '融雪用電力' },
  partial: { en: 'partial', ja: '部分供給' },
};

export const SALES_CHANNEL_WORDS: Record<Facts['salesChannel'], Localized> = {
  direct: { en: 'direct', ja: '直接販売' },
  agency: { en: 'agency', ja: '取次' },
  brokerage: { en: 'brokerage', ja: '媒介' },
};

export const PORTAL_LEVEL_WORDS: Record<Facts['portalLevel'], Localized> = {
  none: { en: 'none', ja: '未登録' },
  basic: { en: 'basic', ja: '登録会員' },
  full: { en: 'full', ja: '正会員' },
};

export const CUSTOMER_KIND_WORDS: Record<Customer['kind'], Localized> = {
  household: { en: 'household', ja: '個人' },
  company: { en: 'company', ja: '法人' },
  state: { en: 'state', ja: '国' },
  'independent-agency': { en: 'independent-agency', ja: '独立行政法人' },
  other: { en: 'other', ja: 'その他' },
};

export const GRID_AREAS: Readonly<Record<string, Localized>> = {
  '01': { en: 'Hokkaido', ja: '北海道' },
  '02': { en: 'Tohoku', ja: '東北' },
  '03': { en: 'Tokyo', ja: '東京' },
  '04': { en: 'Chubu', ja: '中部' },
  '05': { en: 'Hokuriku', ja: '北陸' },
  '06': { en: 'Kansai', ja: '関西' },
  '07': { en: 'Chugoku', ja: '中国' },
  '08': { en: 'Shikoku', ja: '四国' },
  '09': { en: 'Kyushu', ja: '九州' },
  '10': { en: 'Okinawa', ja: '沖縄' },
  // No grid has this number, so made-up sites and prices never meet real ones.
  '99': { en: 'Demo', ja: 'デモ' },
};

export function nameOfGridArea(area: string): Localized {
  return GRID_AREAS[area] ?? { en: 'unknown', ja: '不明' };
}
