import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Unit } from './sentences';

export function formatMoney(amount: string, unit: Unit): Localized {
  return { en: en.money(amount, unit), ja: ja.money(amount, unit) };
}
