import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'named-contract': { en: 'contract {contractId}', ja: '需給契約「{contractId}」' },
  'joined-by-import': { en: 'imported', ja: '過去データの取込み' },
});
