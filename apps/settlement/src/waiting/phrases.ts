import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'new-sum-needs-two': {
    en: 'the new sum needs a second approver; withdraw the upholding, and have two people uphold the objection again',
    ja: '新しい金額には、2人目の承認が必要です。認容を取り下げてから、あらためて2人で認容してください',
  },
  'close-awaits-no-confirmation': {
    en: 'it does not wait for a total to be confirmed; someone may have confirmed or withdrawn it',
    ja: '合計の確認を待っている状態ではありません。ほかの担当者が確認または取下げを済ませた可能性があります',
  },
});
