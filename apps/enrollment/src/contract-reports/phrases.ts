import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'contract-id-reserved': {
    en: 'ids that start with "{prefix}" are kept for imports',
    ja: '「{prefix}」で始まる ID は、過去データの取込み専用のため使えません',
  },
  'too-many-contract-changes': {
    en: 'contract {contractId} would have more than {most} changes',
    ja: '需給契約 {contractId} の変更が上限の{most}件を超えます',
  },
  'contract-is-at-another-site': {
    en: 'contract {contractId} is on record at {supplyPoint}',
    ja: '需給契約 {contractId} は、別の供給地点特定番号（{supplyPoint}）で登録済みです',
  },
  'contracts-overlap': {
    en: 'contract {contractId} supplies {supplyPoint} on some of the same days',
    ja: '供給地点特定番号 {supplyPoint} の供給期間が、需給契約 {contractId} と重なっています',
  },
  'contract-facts-changed': { en: '{facts} from {date}', ja: '{date} から契約内容を変更（{facts}）' },
  'contract-cancelled': { en: 'cancellation from {date}', ja: '{date} から解約' },
  'contract-succeeded': { en: 'succession from {date}', ja: '{date} から承継' },
  'contract-billing-merged': { en: 'merged-billing from {date}', ja: '{date} から請求を統合' },
  'contract-change-retracted': { en: 'retracted: {change}', ja: '取消：{change}' },
  'contract-changes': { en: '{changes}', ja: '{changes}' },
});
