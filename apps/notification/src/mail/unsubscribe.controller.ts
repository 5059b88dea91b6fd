import { Controller } from '@nestjs/common';
import Mustache from 'mustache';
import { type InputOf, showUnsubscribePage, unsubscribe } from '#contracts';
import { Database } from '#database';
import type { Language } from '#domain';
import { found, Input, ProgramCopies, Serves } from '#service-kit';
import { NOTICES } from '../notices/notice';
import { LostAddresses } from './lost-addresses';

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

const PAGE = `<!doctype html>
<html lang="{{language}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>{{title}}</title>
<style>body { font: 1rem/1.7 system-ui, sans-serif; max-width: 32rem; margin: 3rem auto; padding: 0 1rem } h1 { font-size: 1.3rem } button { font: inherit; padding: .6rem 1.4rem }</style>
<main>
<h1>{{program}}</h1>
{{#isDone}}<p>{{done}}</p>{{/isDone}}
{{^isDone}}
<p>{{question}}</p>
{{#costsReward}}<p><strong>{{warning}}</strong></p>{{/costsReward}}
<form method="post"><button name="List-Unsubscribe" value="One-Click">{{button}}</button></form>
{{/isDone}}
</main>
</html>
`;

interface Mail {
  readonly programId: string;
  readonly recipient: string;
  readonly language: Language;
}

@Controller()
export class UnsubscribeController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly lostAddresses: LostAddresses,
  ) {}

  @Serves(showUnsubscribePage)
  async show(@Input() { token }: InputOf<typeof showUnsubscribePage>): Promise<string> {
    return this.page(await this.findMail(token), false);
  }

  @Serves(unsubscribe)
  async unsubscribe(@Input() { token }: InputOf<typeof unsubscribe>): Promise<string> {
    const mail = await this.findMail(token);
    await this.database.transaction((tx) =>
      this.lostAddresses.giveUp(tx, mail.programId, mail.recipient, 'unsubscribed'),
    );
    return this.page(mail, true);
  }

  private async findMail(token: string): Promise<Mail> {
    const mail = await this.database.row<Mail>(
      `SELECT n.program_id, recipient, language FROM ${NOTICES} JOIN deliveries d ON n.number = d.notice_number WHERE unsubscribe_token = $1`,
      [token],
    );
    return found(mail, 'mail with this link');
  }

  private async page({ programId, language }: Mail, isDone: boolean): Promise<string> {
    const { name, membership } = await this.programs.known(programId);
    const costsReward = membership.conditions.some(({ rule, later }) => rule === 'reachable' && later !== 'ignored');
    return Mustache.render(PAGE, { ...WORDS[language], language, program: name[language], costsReward, isDone });
  }
}
