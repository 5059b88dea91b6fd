import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'credit-list-not-found': {
    en: 'there is no list of credits {listId} in program {programId}',
    ja: '節電プログラム {programId} に付与リスト {listId} はありません',
  },
  'credit-list-too-long': {
    en: 'a list has at most {most} rows; split it',
    ja: '1つの付与リストは{most}件までです。分割してください',
  },
  'credit-list-differs': {
    en: 'list {listId} has been loaded with other rows; reject it, and give this one another id',
    ja: '付与リスト {listId} は、別の内容で登録済みです。却下したうえで、別の ID で登録してください',
  },
  'credit-list-has-twin': {
    en: 'list {listId} has just these rows, so they would be paid twice; if they are new, name their actions apart',
    ja: '同じ内容の付与リスト {listId} があるため、二重に付与されます。別の付与であれば、取り組みの名称を変えてください',
  },
  'credit-list-already-decided': {
    en: 'it is already {status}, by {by}',
    ja: 'この付与リストは、すでに {by} が{status}しています',
  },
  'credit-list-approved-by-maker': {
    en: 'a list of credits must be approved by someone other than its maker',
    ja: '付与リストは、登録した方とは別の方が承認してください',
  },
  'listed-contract-never-joined': {
    en: 'contract {contractId} has never been a member of {programId}',
    ja: '需給契約 {contractId} は、{programId} に参加したことがありません',
  },
});
