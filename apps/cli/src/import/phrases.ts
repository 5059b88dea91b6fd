import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'monthly-rewards-not-imported': {
    en: 'past months of {programId} are not compared; their readings are kept, for later months to be compared with',
    ja: '{programId} の過去の月については、月間の特典を算定しません。30分値は保存し、今後の月の比較に使います',
  },
  'program-neither-file-nor-held': {
    en: "{text} is neither a file nor one of the platform's {programIds}",
    ja: '{text} というファイルも、登録済みのプログラムもありません。登録済みのプログラムは {programIds} です',
  },
  'imported-program-differs': {
    en: "the platform's {programId} has other rules; choose another id, or publish this version with PUT /v1/programs/{programId}",
    ja: '登録済みの {programId} と規則が異なります。別の ID にするか、この内容を PUT /v1/programs/{programId} で新しい版として公開してください',
  },
  'contract-listed-twice': { en: '{first} has contract {id} too', ja: '需給契約 {id} は、{first}にもあります' },
  'listed-contracts-overlap': {
    en: 'the contract on {other} supplies {supplyPoint} on some of the same days',
    ja: '需要場所 {supplyPoint} の供給期間が、{other}の需給契約と重なっています',
  },
  'place-and-more': { en: '{place} and {more} more', ja: '{place}ほか{more}件' },
  'imported-event-breaks-rule': {
    en: '{reason}; history counts all the same',
    ja: '規則に合わない節電要請ですが、過去の実績としてそのまま取り込みます（規則: {reason}）',
  },
  'sites-never-called': {
    en: '{sites} with readings, but with no call in these files, such as {example}',
    ja: '30分値はあるものの、これらのファイルでは要請の対象になっていない需要場所が{sites}あります（例: {example}）',
  },
  'sites-given-stand-ins': {
    en: '{sites} called on a day without a contract, and given a stand-in, such as {example}',
    ja: '需給契約のない日に要請を受けた需要場所が{sites}あるため、仮の需給契約を割り当てます（例: {example}）',
  },
  'calls-to-non-members': {
    en: '{calls} went to no member of that day, and will count all the same',
    ja: '実施日に参加者でなかった需要場所への要請が{calls}ありますが、そのまま算定します',
  },
  'condition-waived-by-import': {
    en: 'the condition {rule} is waived for {members}, whose contracts are not known to meet it',
    ja: '参加条件 {rule} を満たすことを確認できない需給契約が{members}あるため、この条件を免除します',
  },
  'import-replaced-readings': {
    en: '{readings} replaced other values. Results at those sites follow in every program, live ones too, and so do credits where a program takes corrections at any time',
    ja: '登録済みの30分値を{readings}置き換えました。該当する需要場所の算定結果は、運用中のものを含むすべてのプログラムで変わります。訂正を随時反映するプログラムでは、計上額も変わります',
  },
  'imported-readings-outranked': {
    en: '{readings} did not replace other values, which have a higher rank',
    ja: '30分値のうち{readings}は、より優先度の高い値が登録済みのため、反映しませんでした',
  },
  'imported-events-have-older-rules': {
    en: 'an earlier import left {events} under older rules than version {version}; to try other rules, import under a new id',
    ja: '以前に取り込んだ節電要請{events}には、第{version}版より前の規則が適用されたままです。別の規則を試すには、新しい ID で取り込んでください',
  },
  'imported-event-in-future': {
    en: 'event {eventId} lies in the future, and keeps live events out of {period} unless it is cancelled',
    ja: '節電要請 {eventId} は未来の日付です。中止しない限り、算定期間 {period} には新しい節電要請を発動できません',
  },
  'earlier-imported-calls-remain': {
    en: 'an earlier import made {calls} to these events that these files lack; they still count',
    ja: 'これらの節電要請には、以前に取り込まれ、今回のファイルにはない要請が{calls}あります。これらも引き続き算定します',
  },
  'imported-readings-set-aside': {
    en: '{readings} could not be stored; replay their dead letters, and run the import again',
    ja: '30分値（{readings}）を保存できませんでした。処理不能メッセージを再処理してから、もう一度取り込んでください',
  },
  'imported-rewards-set-aside': {
    en: 'some rewards could not be posted; replay dead letters {ids}, and run the import again',
    ja: '一部の特典を計上できませんでした。処理不能メッセージ（{ids}）を再処理してから、もう一度取り込んでください',
  },
  'imported-close-held': {
    en: 'the close is held by dead letters {ids}; it goes on once they are replayed or discarded',
    ja: '処理不能メッセージ（{ids}）があるため、締めを保留しています。再処理または破棄すると再開します',
  },
});
