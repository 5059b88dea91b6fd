import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'too-many-trials': {
    en: '{most} trials are running; wait until one is done',
    ja: '実行中の試算が{most}件あります。いずれかが終わってから、もう一度お試しください',
  },
  'trial-not-found': {
    en: 'there is no trial {trialId}; each is kept for a week',
    ja: '試算 {trialId} は見つかりません。試算の保存期間は1週間です',
  },
  'named-exclusion': { en: 'exclusion {id}', ja: '除外日「{id}」' },
  'exclusion-not-found': {
    en: 'there is no exclusion {id} in {programId}',
    ja: '{programId} に除外日 {id} は登録されていません',
  },
  'measurement-not-found': {
    en: 'there is no such measurement of {supplyPoint} for event {eventId} of {programId}; a called site is measured once the event has ended',
    ja: '{programId} の節電要請 {eventId} について、需要場所 {supplyPoint} の算定結果が見つかりません。節電量は、節電要請の終了後に算定します',
  },
  'measurement-taken-back': {
    en: '{supplyPoint} turned out to be no member on the day of event {eventId}',
    ja: '需要場所 {supplyPoint} は、節電要請 {eventId} の実施日には参加期間外だったため、算定結果はありません',
  },
  'measurement-outside-contract': {
    en: 'revision {revision} for event {eventId} holds days from outside your contract',
    ja: '節電要請 {eventId} の算定結果（第{revision}版）は、ご契約期間外の日を含むため表示できません',
  },
  'standing-call-not-found': {
    en: 'there is no standing call to {supplyPoint} for event {eventId} of {programId}',
    ja: '需要場所 {supplyPoint} は、{programId} の節電要請 {eventId} の対象ではないか、要請が取り消されています',
  },
  'event-with-calls-not-found': {
    en: 'there is no event {eventId} with calls in program {programId}',
    ja: '{programId} に節電要請 {eventId} がないか、要請した需要場所がありません',
  },
});
