import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'close-not-found': {
    en: 'there is no close {closeId} in program {programId}',
    ja: '節電プログラム {programId} に締め {closeId} はありません',
  },
  'period-is-imported': {
    en: '{period} is imported history, which only an import closes',
    ja: 'この期間（{period}）は取り込んだ過去の実績のため、取込みの処理でのみ締められます',
  },
  'period-before-cut-over': {
    en: '{period} is before the cut-over on {cutOverOn}, so the old system pays it',
    ja: 'この期間（{period}）は移行日（{cutOverOn}）より前のため、旧システムで支払います',
  },
  'period-has-not-ended': {
    en: '{period} has not ended yet',
    ja: 'この期間（{period}）はまだ終わっていないため、締められません',
  },
  'period-already-closed': {
    en: '{period} is already closed',
    ja: 'この期間（{period}）はすでに締められているため、保留できません',
  },
  'period-has-no-imported-events': {
    en: '{period} holds no imported events',
    ja: 'この期間（{period}）には、取り込んだ節電要請がありません',
  },
});
