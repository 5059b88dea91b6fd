import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'office-list-not-found': {
    en: 'there is no drawn list {listId} of a subsidy in program {programId}',
    ja: 'プログラム {programId} に、確定済みの補助金の対象者リスト {listId} は見つかりません',
  },
  'office-list-still-arriving': {
    en: 'list {listId} is still arriving; try again',
    ja: '対象者リスト {listId} は準備中です。しばらくしてからもう一度お試しください',
  },
});
