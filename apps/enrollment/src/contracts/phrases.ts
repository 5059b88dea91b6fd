import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'customer-not-found': { en: 'there is no customer {customerId}', ja: 'お客さま {customerId} は見つかりません' },
  'contract-not-registered': {
    en: 'there is no contract {contractId}; register it first',
    ja: '需給契約 {contractId} は登録されていません。先に需給契約を登録してください',
  },
  'span-is-empty': {
    en: 'endsOn must be after startsOn: it is the first day without',
    ja: '終了日（endsOn）は開始日（startsOn）より後にしてください。終了日には、最終日の翌日を指定します',
  },
});
