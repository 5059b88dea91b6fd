import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'never-held': { en: 'never held', ja: '保留されたことはありません' },
  'restored-from-backup': { en: 'restored from a backup', ja: 'バックアップから復元したため' },
  'payments-held': {
    en: 'payments are held ({reason}); an operator lifts that with PUT /v1/payment-hold',
    ja: 'すべての支払いが保留されています（理由：{reason}）。運用担当者が PUT /v1/payment-hold で解除できます',
  },
  'payments-await-dead-letter': {
    en: 'dead letter {letterId} may change who is paid; it must be dealt with first',
    ja: '処理不能メッセージ {letterId} によって支払先が変わる可能性があります。先にそのメッセージを再処理するか、破棄してください',
  },
});
