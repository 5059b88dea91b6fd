import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'customer-still-holds-contract': {
    en: 'customer {customerId} still holds contract {contractId}, and must get its notices',
    ja: 'お客さま {customerId} は需給契約 {contractId} を契約中で、お知らせを送る必要があるため、個人情報は消去できません',
  },
  'erasure-awaits-dead-letter': {
    en: 'dead letter {deadLetterId} may hold their details; replay or discard it first',
    ja: '処理不能メッセージ {deadLetterId} にお客さまの個人情報が含まれている可能性があります。先に再処理または破棄してください',
  },
});
