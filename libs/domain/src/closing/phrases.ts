import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'campaign-is-one-period': {
    en: '{programId} is settled as a whole: its period is "{campaign}", not {given}',
    ja: '節電プログラム {programId} は全期間をまとめて精算します。算定期間には {given} ではなく "{campaign}" を指定してください',
  },
  'no-final-statement': {
    en: 'contract {contractId} has no final statement for {period} on {date}',
    ja: 'ご契約 {contractId} には、{date} の時点で、この期間（{period}）の確定した明細がありません',
  },
  'objections-not-provided': {
    en: 'the terms of {programId} provide for no objections; use an adjustment',
    ja: '節電プログラム {programId} の規約には異議申立の定めがありません。金額の訂正は、担当者による調整で承ります',
  },
  'objection-window-closed': {
    en: 'the statement is deemed approved: objections were possible through {through}',
    ja: '異議申立の期限（{through}）を過ぎたため、この明細はご承認いただいたものとして確定しています',
  },
});
