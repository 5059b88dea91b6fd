import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { getMailState, type InputOf, type MailState, sendTestMail } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { Input, Serves } from '#service-kit';
import { Brands } from '../branding/brands';
import { phrase } from '../phrases';
import { letterOf } from './letter';
import { Smtp } from './smtp';
import { TestMailStore } from './test-mail.store';

const TEST_MAIL = {
  ja: {
    subject: 'テストメール',
    text: 'メールの設定を確認するためのテストです。参加者へのメールも、この差出人と署名で届きます。\n',
  },
  en: {
    subject: 'Test mail',
    text: 'This tests the mail settings. Mail to members has the same sender and signature.\n',
  },
};

@Controller()
export class TestMailController {
  constructor(
    private readonly database: Database,
    private readonly smtp: Smtp,
    private readonly brands: Brands,
    private readonly store: TestMailStore,
  ) {}

  @Serves(getMailState)
  async getState(): Promise<MailState> {
    const from = this.smtp.isConfigured ? (this.smtp.settings.SMTP_FROM ?? null) : null;
    return { from, testedAt: (await this.store.lastSentAt(this.database))?.toISOString() ?? null };
  }

  @Serves(sendTestMail)
  async send(@Input() { body: { to, language } }: InputOf<typeof sendTestMail>): Promise<MailState> {
    if (!this.smtp.isConfigured) throw new ConflictError(phrase('smtp-not-set'));
    const brand = (await this.brands.inForce())(null);
    const { status, error = '' } = await this.smtp.deliver(
      randomUUID(),
      to,
      letterOf(TEST_MAIL[language], { brand, language, origin: this.smtp.origin }),
    );
    if (status !== 'sent') throw new ConflictError(phrase('test-mail-not-taken', { cause: error }));
    await this.store.noteSent(this.database);
    return this.getState();
  }
}
