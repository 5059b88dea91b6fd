import Mustache from 'mustache';
import { type IsoDate, type ProgramDocument, ROUTED_KINDS, type RoutedKind } from '#domain';
import type { Language, Localized } from '#i18n';
import { plainPage } from '#service-kit';
import type { AddressUser } from '../members/member.store';

export interface Subscription {
  readonly program: ProgramDocument;
  readonly address: string;
  /** That of the mail that holds the link. */
  readonly language: Language;
  /** The contracts whose mail goes to the address. */
  readonly users: readonly AddressUser[];
  readonly today: IsoDate;
}

const MAILS: Readonly<Record<RoutedKind, Localized>> = {
  acceptance: { ja: 'お申込みの承諾', en: 'An accepted application' },
  refusal: { ja: 'お申込みのお断り', en: 'A refused application' },
  withdrawal: { ja: '参加終了のご連絡', en: 'The end of a membership' },
  call: { ja: '節電などのお願い', en: 'Calls to events' },
  amendment: { ja: 'お願いの変更', en: 'Changes to events' },
  cancellation: { ja: 'お願いの中止', en: 'Cancelled events' },
  result: { ja: '結果のお知らせ', en: 'Results' },
  statement: { ja: '特典の明細', en: 'Statements' },
  objection: { ja: '異議申立への回答', en: 'Answers to objections' },
  bonus: { ja: '追加特典のお知らせ', en: 'Bonuses' },
  'changed-terms': { ja: '規約の変更', en: 'Changes to the terms' },
  'program-end': { ja: 'プログラムの終了', en: 'The end of the program' },
  announcement: { ja: 'その他のご案内', en: 'Announcements' },
};

const WORDS = {
  ja: {
    title: 'メールの配信停止',
    question: '<b>{{address}}</b> への、このプログラムのメールを停止しますか。',
    done: '<b>{{address}}</b> への、このプログラムのメールを停止しました。',
    unused: '<b>{{address}}</b> は現在、このプログラムのメールの送付先ではありません。お手続きは不要です。',
    stops: 'このアドレスをお使いのご契約（{{contracts}}件）について、次のメールが届かなくなります。',
    stays:
      'お知らせは、引き続き参加者ページでご覧いただけます。ほかのアドレスや、ほかのプログラムのメールは停止しません。',
    ends: 'メールの受信は参加の条件です。停止により、ご契約{{unreachable}}件の参加が終了し、特典を受け取れなくなります。',
    suspends:
      'メールの受信は参加の条件です。停止している間、ご契約{{unreachable}}件の参加は中断し、その間の特典を受け取れなくなります。',
    back: 'メールを再開するには、送付先をあらためてご登録ください。',
    button: '配信を停止する',
  },
  en: {
    title: 'Unsubscribe',
    question: 'Stop mail from this program to <b>{{address}}</b>?',
    done: 'Mail from this program to <b>{{address}}</b> has stopped.',
    unused: 'This program no longer sends its mail to <b>{{address}}</b>. There is nothing to do.',
    stops: 'These mails stop, for every contract that uses the address ({{contracts}}):',
    stays:
      "You can still read the notices on the members' page. Mail to other addresses, and from other programs, goes on.",
    ends: 'Receiving this mail is a condition of the program. Stopping it ends the membership, and costs the reward, of {{unreachable}} of your contracts.',
    suspends:
      'Receiving this mail is a condition of the program. While it is stopped, {{unreachable}} of your contracts will earn nothing.',
    back: 'To get this mail again, register the address anew.',
    button: 'Unsubscribe',
  },
};

const PAGE = plainPage(`
<h1>{{program}}</h1>
<p style="overflow-wrap: anywhere">{{> opening}}</p>
{{#unreachable}}<p><strong>{{> cost}}</strong></p>{{/unreachable}}
{{#contracts}}
<p>{{> stops}}</p>
<ul>{{#mails}}<li>{{.}}</li>{{/mails}}</ul>
<p>{{stays}}</p>
{{/contracts}}
{{#isDone}}<p>{{back}}</p>{{/isDone}}
{{#asks}}<form method="post"><button name="List-Unsubscribe" value="One-Click">{{button}}</button></form>{{/asks}}
`);

export function unsubscribePage(subscription: Subscription, { isDone }: { isDone: boolean }): string {
  const { program, address, language, users } = subscription;
  const [words, cost] = [WORDS[language], costOf(subscription)];
  const asks = !isDone && users.length > 0;
  const view = {
    ...words,
    language,
    address,
    isDone,
    asks,
    program: program.name[language],
    contracts: users.length,
    mails: ROUTED_KINDS.filter((kind) => program.mailedNotices.includes(kind)).map((kind) => MAILS[kind][language]),
    unreachable: cost && users.filter(({ hasLeft, hasAnotherAddress }) => !hasLeft && !hasAnotherAddress).length,
  };
  const opening = isDone ? words.done : asks ? words.question : words.unused;
  return Mustache.render(PAGE, view, { opening, stops: words.stops, cost: cost ? words[cost] : '' });
}

/** What the terms do to a member without an address. They ask for one only while the program runs. */
function costOf({ program: { membership, runs }, today }: Subscription): 'ends' | 'suspends' | undefined {
  const later = membership.conditions.find(({ rule }) => rule === 'reachable')?.later;
  return later === 'ignored' || today > (runs.through ?? today) ? undefined : later;
}
