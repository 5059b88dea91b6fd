import type { EXPORT_NAMES } from '#contracts';
import type { Column } from '#finance-files';

export type ListName = Exclude<(typeof EXPORT_NAMES)[number], 'reconciliation'>;

const column = (field: string, ja: string, en: string, as?: Column['as']): Column => ({ field, ja, en, as });

const SITE = [
  column('contractId', '契約番号', 'Contract'),
  column('supplyPoint', '供給地点特定番号', 'Supply point', 'supply-point'),
];
const CREDIT = [
  column('creditId', '特典ID', 'Credit'),
  column('customerId', 'お客さま番号', 'Customer'),
  ...SITE,
  column('creditKind', '特典の種類', 'Kind of credit'),
  column('period', '対象期間', 'Period'),
];
const AMOUNTS = [
  column('kwh', '電力量(kWh)', 'kWh', 'number'),
  column('amount', '金額', 'Amount', 'number'),
  column('tax', '消費税等相当額', 'Tax on top', 'number'),
  column('unit', '単位', 'Unit'),
];
const POSTED_AT = column('postedAt', '計上日時', 'Posted at');
const REVISION = column('revision', '版', 'Revision', 'number');
const CAUSES = column('causes', '原因', 'Causes');

export const LIST_COLUMNS: Record<ListName, readonly Column[]> = {
  credits: [POSTED_AT, ...CREDIT, REVISION, ...AMOUNTS, CAUSES, column('reason', '理由', 'Reason')],
  entries: [
    POSTED_AT,
    ...CREDIT,
    column('kind', '処理', 'Use'),
    column('cause', '原因', 'Cause'),
    column('total', '金額(税込)', 'Total', 'number'),
    column('tax', 'うち消費税等相当額', 'Tax in it', 'number'),
    column('reference', '請求・振込・調整の番号', 'Bill, batch or adjustment'),
    column('billRevision', '請求の版', "Bill's revision", 'number'),
  ],
  balances: [POSTED_AT, ...CREDIT, column('open', '残高(税込)', 'Open', 'number')],
  statements: [
    column('issuedAt', '通知日時', 'Issued at'),
    ...SITE,
    column('period', '対象期間', 'Period'),
    REVISION,
    column('kind', '種類', 'Kind'),
    ...AMOUNTS,
    CAUSES,
    column('objectionsThrough', '異議申立期限', 'Objections through'),
    column('bonuses', '追加特典', 'Bonuses', 'number'),
  ],
};

export const RECONCILIATION_COLUMNS = [
  column('line', '区分', 'Line'),
  column('earned', '発生', 'Earned', 'number'),
  column('discounted', '割引済み', 'Discounted', 'number'),
  column('paidOut', '振込済み', 'Paid out', 'number'),
  column('granted', 'ポイント付与済み', 'Granted as points', 'number'),
  column('lapsed', '失効', 'Lapsed', 'number'),
  column('outstanding', '未払残高', 'Outstanding', 'number'),
  column('receivable', '未収残高', 'Receivable', 'number'),
];

export const RECONCILIATION_LINES = [
  { part: 'opening', ja: '前月末累計', en: 'Opening' },
  { part: 'change', ja: '当月増減', en: 'Change' },
  { part: 'closing', ja: '当月末累計', en: 'Closing' },
] as const;
