import Mustache from 'mustache';
import type { ProgramDocument } from '#domain';
import type { Language } from '#i18n';
import { plainPage } from '#service-kit';

const WORDS = {
  ja: {
    title: 'メールの配信停止',
    question: 'このアドレスへの、このプログラムのメールを停止しますか。',
    warning: 'メールの受信は参加の条件です。停止すると、特典を受け取れなくなります。',
    button: '配信を停止する',
    done: 'このアドレスへの、このプログラムのメールを停止しました。',
  },
  en: {
    title: 'Unsubscribe',
    question: 'Stop mail from this program to your address?',
    warning: 'Receiving this mail is a condition of the program. If you stop it, you lose your reward.',
    button: 'Unsubscribe',
    done: 'Mail from this program to your address has stopped.',
  },
};

const PAGE = plainPage(`
<h1>{{program}}</h1>
{{#isDone}}<p>{{done}}</p>{{/isDone}}
{{^isDone}}
<p>{{question}}</p>
{{#costsReward}}<p><strong>{{warning}}</strong></p>{{/costsReward}}
<form method="post"><button name="List-Unsubscribe" value="One-Click">{{button}}</button></form>
{{/isDone}}
`);

/** In the language of the mail that holds the link. */
export function unsubscribePage(
  { name, membership }: ProgramDocument,
  language: Language,
  { isDone }: { isDone: boolean },
): string {
  const costsReward = membership.conditions.some(({ rule, later }) => rule === 'reachable' && later !== 'ignored');
  return Mustache.render(PAGE, { ...WORDS[language], language, program: name[language], costsReward, isDone });
}
