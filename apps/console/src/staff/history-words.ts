import type { Answer } from '../api/client';
import { figure } from '../words/figures';
import { t } from '../words/language';
import { RULES } from '../words/rules';
import { day } from '../words/times';
import { listOf, withCommas, wordFor } from '../words/vocabulary';
import { AREAS } from './events/words';
import { MODES } from './triggers/words';

export type HistoryEntry = Answer<'getApplication'>['history'][number];
type Code = NonNullable<HistoryEntry['code']>;
type Values = NonNullable<HistoryEntry['values']>;
type Wordings = readonly [japanese: string, english: string];

const ACTIONS: Readonly<Record<Code, Wordings | ((values: Values) => Wordings)>> = {
  accept: ['承認', 'Accepted'],
  'accept-application': ({ applicationId: id }) => [`申込 ${text(id)} を承認`, `Application ${text(id)} accepted`],
  'accept-application-overriding': ({ applicationId: id, rules }) => [
    `申込 ${text(id)} を承認（免除した条件: ${listOf(RULES, list(rules))}）`,
    `Application ${text(id)} accepted, waiving: ${listOf(RULES, list(rules))}`,
  ],
  amend: ['変更', 'Amended'],
  apply: ['申込', 'Applied'],
  approve: ['承認', 'Approved'],
  call: ['要請', 'Called'],
  cancel: ['中止', 'Cancelled'],
  'change-addresses': ({ from }) => [
    `送付先の変更（${day(text(from))}から）`,
    `Addresses changed from ${day(text(from))}`,
  ],
  'change-contract': ['契約の変更', 'Contract changed'],
  'confirm-declining': ['辞退の確認', 'Declining confirmed'],
  'confirm-total': ['新しい合計を確認', 'New total confirmed'],
  decline: ['辞退の申し出', 'Asked to leave'],
  discard: ['破棄', 'Discarded'],
  draw: ['対象者リストの作成', 'List drawn up'],
  end: ['終了', 'Ended'],
  offer: ['参加者の画面での申込受付を開始', "Offered on customers' pages"],
  'stop-offering': ['参加者の画面での申込受付を停止', "No longer offered on customers' pages"],
  'enroll-automatically': ['自動参加の開始', 'Automatic enrollment started'],
  'erase-customer': ['個人情報の消去', 'Personal details erased'],
  exclude: ['参照日から除外', 'Excluded'],
  expel: ['除名', 'Expelled'],
  export: ['ファイル出力', 'Exported'],
  'export-again': ['ファイル再出力', 'Exported again'],
  grant: ['付与', 'Granted'],
  hold: ['保留', 'Held'],
  import: ['取込み', 'Imported'],
  'import-contract': ['契約の取込み', 'Contract imported'],
  join: ['参加', 'Joined'],
  lift: ['解除', 'Lifted'],
  'lose-address': ['送付先の停止', 'An address lost'],
  make: ['作成', 'Made'],
  'mark-transfers': ({ paid, returned }) => [
    `振込済み ${figure(text(paid))} 件、振込不能 ${figure(text(returned))} 件を記録`,
    `Marked ${figure(text(paid))} paid and ${figure(text(returned))} returned`,
  ],
  'merge-billing': ['請求の統合', 'Billing merged'],
  pause: ['休止', 'Paused'],
  propose: ['起案', 'Proposed'],
  'propose-upholding': ['認容を起案（2人目の承認待ち）', 'Proposed to uphold it, for a second person to approve'],
  'publish-version': ({ version }) => [`第${text(version)}版を公開`, `Version ${text(version)} published`],
  raise: ['申立', 'Raised'],
  'record-refusal': ['銀行の受付不可を記録', 'Refused by the bank'],
  refuse: ['却下', 'Refused'],
  'refuse-application': ({ applicationId: id }) => [`申込 ${text(id)} を却下`, `Application ${text(id)} refused`],
  reinstate: ['再開', 'Reinstated'],
  reject: ['棄却', 'Rejected'],
  release: ['保留の解除', 'Released'],
  'release-accepting-gaps': ({ gaps }) => [
    `保留の解除（承認した欠測: ${describeGaps(gaps)}）`,
    `Released, accepting the gaps in ${describeGaps(gaps)}`,
  ],
  repair: ['修復の依頼', 'Repair asked for'],
  replay: ['再処理の依頼', 'Replay asked for'],
  'report-contract': ['契約情報の更新', 'Contract reported'],
  'report-customer': ['お客さま情報の更新', 'Customer reported'],
  resume: ['再開', 'Resumed'],
  review: ['参加条件の再確認', 'Conditions reviewed'],
  'rule-in': ({ contractId: id }) => [`${text(id)} を対象に戻す`, `${text(id)} ruled in`],
  'rule-out': ({ contractId: id }) => [`${text(id)} を対象から除外`, `${text(id)} ruled out`],
  'save-trigger': ({ mode }) => [
    `保存（${wordFor(MODES, text(mode) as 'off')}）`,
    `Saved: ${wordFor(MODES, text(mode) as 'off')}`,
  ],
  'set-approval-rule': ['2人目の承認の規則を設定', 'Rule for a second approver set'],
  'set-spending-limits': ['単価の上限と予算を設定', 'Price ceiling and budget set'],
  'set-cut-over': ({ on }) => [`移行日を${day(text(on))}に設定`, `Cut-over set to ${day(text(on))}`],
  'set-value-assumptions': ['前提の設定', 'Assumptions set'],
  suspend: ['停止', 'Suspended'],
  'undo-refusal': ['受付不可の記録を取消し', "The bank's refusal undone"],
  'undo-return': ({ customerId: id }) => [`${text(id)} の振込不能の記録を取消し`, `The return of ${text(id)} undone`],
  uphold: ['認容', 'Upheld'],
  void: ['無効化', 'Voided'],
  waive: ({ rules }) => [`条件の免除（${listOf(RULES, list(rules))}）`, `Waived: ${listOf(RULES, list(rules))}`],
  withdraw: ['退会', 'Withdrew'],
  'withdraw-close': ['締めの取下げ', 'Close withdrawn'],
  'withdraw-upholding': ['認容の取下げ', 'Upholding withdrawn'],
  'withdraw-consent': ({ consent }) => [`同意の撤回（${text(consent)}）`, `Consent withdrawn: ${text(consent)}`],
};

/** How release 0.1, which stored no codes, wrote the actions that have values. The others are their codes, with spaces. */
const RELEASED: readonly (readonly [Code, RegExp])[] = [
  ['accept-application-overriding', /^accept application (?<applicationId>.+?), overriding (?<rules>.+)$/],
  ['accept-application', /^accept application (?<applicationId>.+)$/],
  ['change-addresses', /^change addresses from (?<from>[\d-]+)$/],
  ['mark-transfers', /^mark (?<paid>\d+) paid and (?<returned>\d+) returned$/],
  ['publish-version', /^publish version (?<version>\d+)$/],
  ['refuse-application', /^refuse application (?<applicationId>.+)$/],
  ['release-accepting-gaps', /^release, accepting the gaps in (?<gaps>.+)$/],
  ['rule-in', /^rule (?<contractId>.+) in$/],
  ['rule-out', /^rule (?<contractId>.+) out$/],
  ['set-cut-over', /^set to (?<on>[\d-]+)$/],
  ['waive', /^waive (?<rules>.+)$/],
  ['withdraw-consent', /^withdraw-consent (?<consent>.+)$/],
];

/** An action that is newer than the console is shown as the platform words it. */
export function describeAction(entry: Pick<HistoryEntry, 'action' | 'code' | 'values'>): string {
  const { code, values = {} } = entry.code === undefined ? readReleased(entry.action) : entry;
  if (code === undefined || !Object.hasOwn(ACTIONS, code)) return entry.action;
  const words = ACTIONS[code as Code];
  return t(...(typeof words === 'function' ? words(values) : words));
}

function readReleased(action: string): { code: string; values?: Values } {
  const [code, pattern] = RELEASED.find(([, each]) => each.test(action)) ?? [action.replaceAll(' ', '-')];
  return { code, values: pattern?.exec(action)?.groups };
}

function text(value: unknown): string {
  return String(value);
}

function list(value: unknown): string[] {
  return [value].flat().flatMap((each) => text(each).split(/, (?:overriding )?/));
}

function describeGaps(gaps: unknown): string {
  const describe = (_: string, area: string, date: string): string =>
    t(`${wordFor(AREAS, area)}エリア ${day(date)}`, `${wordFor(AREAS, area)} on ${day(date)}`);
  return withCommas(list(gaps).map((gap) => gap.replace(/^area (\d+) on ([\d-]+)$/, describe)));
}
