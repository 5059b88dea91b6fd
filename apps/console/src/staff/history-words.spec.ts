let language = 'ja';
jest.mock('../words/language', () => ({ t: (japanese, english) => (language === 'ja' ? japanese : english) }));

import { actorNamed, nameOfActor } from './actors';
import { describeAction } from './history-words';

beforeEach(() => (language = 'ja'));

it.each([
  ['export again', 'export-again', undefined, 'ファイル再出力'],
  ['confirm-declining', 'confirm-declining', undefined, '辞退の確認'],
  ['accept application a 1', 'accept-application', { applicationId: 'a 1' }, '申込 a 1 を承認'],
  [
    'accept application a1, overriding no-arrears, overriding plan',
    'accept-application-overriding',
    { applicationId: 'a1', rules: ['no-arrears', 'plan'] },
    '申込 a1 を承認（免除した条件: 料金の未払い、対象プラン）',
  ],
  ['refuse application a1', 'refuse-application', { applicationId: 'a1' }, '申込 a1 を却下'],
  ['change addresses from 2024-08-07', 'change-addresses', { from: '2024-08-07' }, '送付先の変更（2024年8月7日から）'],
  [
    'mark 1200 paid and 1 returned',
    'mark-transfers',
    { paid: 1200, returned: 1 },
    '振込済み 1,200 件、振込不能 1 件を記録',
  ],
  ['publish version 2', 'publish-version', { version: 2 }, '第2版を公開'],
  [
    'release, accepting the gaps in area 03 on 2024-07-24, area 04 on 2024-07-25',
    'release-accepting-gaps',
    { gaps: ['area 03 on 2024-07-24', 'area 04 on 2024-07-25'] },
    '保留の解除（承認した欠測: 東京エリア 2024年7月24日、中部エリア 2024年7月25日）',
  ],
  ['rule c1 in', 'rule-in', { contractId: 'c1' }, 'c1 を対象に戻す'],
  ['rule c1 out', 'rule-out', { contractId: 'c1' }, 'c1 を対象から除外'],
  ['set to 2024-07-01', 'set-cut-over', { on: '2024-07-01' }, '移行日を2024年7月1日に設定'],
  ['waive no-arrears, plan', 'waive', { rules: ['no-arrears', 'plan'] }, '条件の免除（料金の未払い、対象プラン）'],
  ['withdraw-consent subsidy', 'withdraw-consent', { consent: 'subsidy' }, '同意の撤回（subsidy）'],
])('words "%s" alike by its code, and as release 0.1 stored it', (action, code, values, japanese) => {
  expect([describeAction({ action: '', code, values }), describeAction({ action })]).toEqual([japanese, japanese]);
});

it('words an action in English too', () => {
  language = 'en';
  expect(describeAction({ action: 'waive no-arrears, plan' })).toBe('Waived: Arrears, Covered plan');
});

it('shows an action that it does not know as the platform words it', () => {
  expect(describeAction({ action: 'do a new thing', code: 'new-thing' })).toBe('do a new thing');
  expect(describeAction({ action: 'constructor' })).toBe('constructor');
});

it.each([
  ['the clock', '期日による自動処理'],
  ['admin key', '管理者キー'],
  ['member k%201', '参加者 k 1'],
])('names the actor %s in Japanese, and finds it by that name', (actor, name) => {
  expect([nameOfActor(actor), actorNamed(name)]).toEqual([name, actor]);
});

it("leaves a key's name as its maker gave it", () => {
  expect(nameOfActor('the clock (key 7)')).toBe('the clock');
});
