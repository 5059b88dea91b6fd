import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'cut-over-within-month': {
    en: 'must be the first of a month: two systems cannot share one reward',
    ja: '移行日には月の初日を指定してください。1か月分の特典を新旧のシステムで分けることはできません',
  },
  'cut-over-is-fixed': {
    en: '{programId} has credits or closes here, so its cut-over can only be postponed, before it comes',
    ja: '節電プログラム {programId} にはすでに計上または締めがあるため、移行日は、その日が来る前に延期することしかできません',
  },
  'cut-over-not-set': {
    en: '{programId} has no cut-over date; set that first',
    ja: '節電プログラム {programId} には移行日がありません。先に移行日を設定してください',
  },
  'cut-over-within-season': {
    en: 'lies within the season {period}: two systems cannot share one reward',
    ja: '移行日がシーズン {period} の途中です。1シーズン分の特典を新旧のシステムで分けることはできません',
  },
  'opening-load-already-taken': {
    en: '{by} has already loaded {loadId}',
    ja: '移行時の残高 {loadId} は、すでに {by} が登録しています',
  },
  'opening-load-differs': {
    en: 'load {loadId} is on record with other rows',
    ja: 'この取込み（{loadId}）は、異なる内容ですでに登録されています',
  },
  'opening-period-after-cut-over': {
    en: 'is not before the cut-over on {cutOverOn}, so it is settled here',
    ja: '移行日（{cutOverOn}）以降の期間はこのシステムで精算するため、移行時の残高には含められません',
  },
  'opening-campaign-still-open': {
    en: 'a campaign is paid after its close; load this balance then',
    ja: 'キャンペーンの特典は締めの後に支払います。この残高は、締めが完了してから取り込んでください',
  },
  'opening-balance-repeated': {
    en: 'contract {contractId} already has an opening balance for {period}',
    ja: '需給契約 {contractId} には、この期間（{period}）の移行時の残高がすでにあります',
  },
  'opening-bonus-unknown': {
    en: '{programId} has no such bonus',
    ja: '節電プログラム {programId} には、対象者リストで付与するその追加特典がありません',
  },
  'opening-bonus-repeated': {
    en: 'contract {contractId} already has it',
    ja: '需給契約 {contractId} には、この追加特典がすでに付与されています',
  },
  'opening-bonus-row-missing': {
    en: 'contract {contractId} has a balance of {bonusId}, so it needs a row of the kind "bonus" too',
    ja: '需給契約 {contractId} には追加特典 {bonusId} の残高があるため、kind が "bonus" の行も必要です',
  },
  'expected-whole-yen-from-zero': {
    en: 'expected whole yen, from zero',
    ja: '0円以上の金額を、1円単位の整数で指定してください',
  },
});
