import type { Localized } from '#i18n';
import type { ShownResult } from './report-page';

// The words that several tables share.

export const TITLES = {
  site: { en: 'Site', ja: '需要場所' },
  event: { en: 'Event', ja: '節電要請' },
  savedKwh: { en: 'kWh', ja: '節電量 kWh' },
} satisfies Record<string, Localized>;

export const STATUSES: Record<ShownResult['status'], Localized> = {
  measured: { en: 'measured', ja: '算定済み' },
  'missing-data': { en: 'missing-data', ja: 'データ未着' },
  'no-baseline': { en: 'no-baseline', ja: 'ベースラインなし' },
  'not-accepted': { en: 'not-accepted', ja: '参加表明なし' },
};

export const DAY_TYPES = {
  weekday: { en: 'weekday', ja: '平日' },
  holiday: { en: 'holiday', ja: '休日' },
} satisfies Record<string, Localized>;
