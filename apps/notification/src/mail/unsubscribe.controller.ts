import { Controller } from '@nestjs/common';
import { type InputOf, showUnsubscribePage, unsubscribe } from '#contracts';
import { Database } from '#database';
import { found, Input, ProgramCopies, Serves } from '#service-kit';
import { DeliveryLogStore, type SentMail } from '../deliveries/delivery-log.store';
import { phrase } from '../phrases';
import { LostAddresses } from './lost-addresses';
import { unsubscribePage } from './unsubscribe-page';

@Controller()
export class UnsubscribeController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly log: DeliveryLogStore,
    private readonly lostAddresses: LostAddresses,
  ) {}

  @Serves(showUnsubscribePage)
  async show(@Input() { token }: InputOf<typeof showUnsubscribePage>): Promise<string> {
    const { programId, language } = await this.findMail(token);
    return unsubscribePage(await this.programs.known(programId), language, { isDone: false });
  }

  @Serves(unsubscribe)
  async unsubscribe(@Input() { token }: InputOf<typeof unsubscribe>): Promise<string> {
    const { programId, recipient, language } = await this.findMail(token);
    await this.database.transaction((tx) => this.lostAddresses.giveUp(tx, programId, recipient, 'unsubscribed'));
    return unsubscribePage(await this.programs.known(programId), language, { isDone: true });
  }

  private async findMail(token: string): Promise<SentMail> {
    return found(await this.log.findMail(this.database, token), phrase('unsubscribe-link-unknown'));
  }
}
