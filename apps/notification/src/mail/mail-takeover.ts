import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import { itemAt } from '#domain';
import { AddresseeStore } from '../addressees/addressee.store';
import { DeliveryStore } from '../deliveries/delivery.store';
import { priorityOf } from '../notices/notice';
import { NoticeStore } from '../notices/notice.store';
import { Reaches } from '../reach/reach';
import { MailChannel } from './mail-channel';

/** Mails what another channel has given up on, even where the member or the program would have had no mail. */
@Injectable()
export class MailTakeover {
  constructor(
    private readonly notices: NoticeStore,
    private readonly addressees: AddresseeStore,
    private readonly reaches: Reaches,
    private readonly deliveries: DeliveryStore,
    private readonly mail: MailChannel,
  ) {}

  /** The caller holds `NOTICES_LOCK`. */
  async takeOver(tx: Transaction, noticeNumbers: readonly number[]): Promise<void> {
    const notices = noticeNumbers.length === 0 ? [] : await this.notices.listUnmailed(tx, noticeNumbers);
    if (notices.length === 0) return;
    const reaches = await this.reaches.of(tx, notices, await this.addressees.load(tx, notices));
    await this.deliveries.add(
      tx,
      notices.flatMap(({ number, kind }, index) =>
        this.mail.destinationsOf(itemAt(reaches, index)).map((destination) => ({
          channel: this.mail.id,
          noticeNumber: number,
          priority: priorityOf(kind),
          ...destination,
        })),
      ),
    );
  }
}
