import { Injectable } from '@nestjs/common';
import type { Transaction } from '#database';
import { type Contact, hasPassedOnBy, isErasedAddress, itemAt } from '#domain';
import { Clock } from '#service-kit';
import type { AddresseeLookup } from '../addressees/addressee.store';
import { LineApi } from '../line/line-api';
import { contactAmong, MemberStore } from '../members/member.store';
import type { NewNotice } from '../notices/notice';
import { ChoiceStore, type LineReach } from './choice.store';

/** Where a notice's addressee is reached today. */
export interface Reach extends Contact {
  readonly line: LineReach | null;
  /** How the addressee stands to the contract. Of one that has changed hands, an old answer's may be unknown. */
  readonly holder: 'present' | 'former' | 'unknown';
}

@Injectable()
export class Reaches {
  constructor(
    private readonly clock: Clock,
    private readonly members: MemberStore,
    private readonly choices: ChoiceStore,
    private readonly line: LineApi,
  ) {}

  /** In the notices' order. */
  async of(tx: Transaction, notices: readonly NewNotice[], addresseesOf: AddresseeLookup): Promise<Reach[]> {
    const today = await this.clock.today(tx);
    const memberContacts = await this.members.contactsOf(tx, notices);
    const onLine = this.line.isSetUp ? await this.choices.lineReachOf(tx, notices) : [];

    return notices.map((notice, index) => {
      const addressees = addresseesOf(notice);
      const addressee = addressees?.find(({ customerId }) => customerId === notice.customerId);
      // One whose succession was retracted is no longer among them, and must not be reached at another's address.
      const contacts = addressees === undefined ? itemAt(memberContacts, index) : (addressee?.contacts ?? []);
      const { emails, language } = notice.details.contact ?? contactAmong(contacts, today);
      const isPresent = addressees === undefined || (addressee !== undefined && !hasPassedOnBy(addressee, today));
      const holder = isPresent ? 'present' : notice.customerId ? 'former' : 'unknown';
      return {
        emails: [...new Set(emails)].filter((email) => !isErasedAddress(email)),
        language,
        line: holder === 'unknown' ? null : (onLine[index] ?? null),
        holder,
      };
    });
  }
}
