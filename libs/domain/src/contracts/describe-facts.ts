import type { Localized } from '#i18n';
import type { Facts } from './facts';
import { PORTAL_LEVEL_WORDS, SALES_CHANNEL_WORDS, SUPPLY_TYPE_WORDS, VOLTAGE_WORDS } from './words';

const JAPANESE_NAMES: Record<keyof Facts, string> = {
  plan: '料金プラン',
  voltage: '電圧区分',
  supplyType: '契約種別',
  salesChannel: '販売形態',
  prefecture: '都道府県コード',
  meteringDay: '検針日',
  billingNumber: '請求基本番号',
  hasGasContract: 'ガスの契約',
  hasSmartMeter: 'スマートメーター',
  isUnableToSave: '節電が見込めない用途',
  hasOtherDemandResponse: 'ほかの DR 契約',
  hasOtherDiscount: 'ほかの割引',
  hasArrears: '料金の未払い',
  lacksSupplyInformation: '供給開始に必要な情報の不足',
  portalLevel: '会員サイトの登録',
  isLinkedToPortal: '会員サイトへの契約登録',
  hasLoggedInToApp: 'アプリへのログイン',
};

const CHOICES: Partial<Record<keyof Facts, Readonly<Record<string, Localized>>>> = {
  voltage: VOLTAGE_WORDS,
  supplyType: SUPPLY_TYPE_WORDS,
  salesChannel: SALES_CHANNEL_WORDS,
  portalLevel: PORTAL_LEVEL_WORDS,
};

/** In English they are as they were reported, in JSON. */
export function describeFacts(facts: Partial<Facts>): Localized {
  const entries = Object.entries(facts) as [keyof Facts, Facts[keyof Facts]][];
  const ja = entries.map(([name, value]) => `${JAPANESE_NAMES[name]}：${inJapanese(name, value)}`);
  return { en: JSON.stringify(facts), ja: ja.join('、') };
}

function inJapanese(name: keyof Facts, value: Facts[keyof Facts]): string {
  if (value === null) return '未登録';
  if (typeof value === 'boolean') return value ? 'あり' : 'なし';
  return CHOICES[name]?.[value]?.ja ?? String(value);
}
