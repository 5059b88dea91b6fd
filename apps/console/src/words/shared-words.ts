import type { Answer, Item } from '../api/client';
import type { Language } from './language';
import type { Vocabulary } from './vocabulary';

// The words that staff and members both see.

export const EVENT_STATUSES: Vocabulary<Item<'listEvents'>['status']> = {
  called: ['実施予定', 'Coming', 'busy'],
  running: ['実施中', 'Running', 'good'],
  ended: ['終了', 'Ended'],
  cancelled: ['中止', 'Cancelled', 'bad'],
};

export const DIRECTIONS: Vocabulary<Item<'listEvents'>['direction']> = {
  down: ['節電（下げ DR）', 'Use less'],
  up: ['使用促進（上げ DR）', 'Use more'],
};

export const RESULT_STATUSES: Vocabulary<Answer<'explainResult'>['status']> = {
  measured: ['算定済み', 'Measured', 'good'],
  'missing-data': ['データ未着', 'Readings missing', 'warning'],
  'no-baseline': ['ベースラインなし', 'No baseline', 'warning'],
  'not-accepted': ['参加表明なし', 'Not accepted'],
};

export const MEMBER_STATUSES: Vocabulary<Item<'listMemberships'>['status']> = {
  'not-started': ['開始前', 'Not started', 'busy'],
  active: ['参加中', 'Taking part', 'good'],
  suspended: ['停止中', 'Suspended', 'warning'],
  ended: ['終了', 'Ended'],
};

export const STATEMENT_STATUSES: Vocabulary<Item<'listStatements'>['status']> = {
  preliminary: ['速報', 'Preliminary', 'busy'],
  'open-to-objection': ['異議申立期間中', 'Open to objection', 'busy'],
  objected: ['異議申立中', 'Objected to', 'warning'],
  approved: ['確定', 'Final', 'good'],
  superseded: ['差替え済み', 'Superseded'],
};

export const CORRECTION_CAUSES: Vocabulary<Item<'listStatements'>['causes'][number]> = {
  readings: ['30分値の訂正', 'Corrected readings'],
  participation: ['参加状況の変更', 'A change in participation'],
  contract: ['契約の変更', 'A change to the contract'],
  'excluded-day': ['参照日の除外', 'An excluded day'],
  conditions: ['適用条件の変更', 'A change in conditions'],
  objection: ['異議申立', 'An objection'],
  bill: ['請求の訂正', 'A corrected bill'],
  adjustment: ['調整', 'A manual adjustment'],
};

export const LANGUAGES: Vocabulary<Language> = { ja: ['日本語', 'Japanese'], en: ['英語', 'English'] };
