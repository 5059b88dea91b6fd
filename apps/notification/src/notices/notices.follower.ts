import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, memberAnswered, membersTold } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { Clock } from '#service-kit';
import type { Details, NewNotice } from './notice';
import { WaitingNoticeStore } from './waiting-notice.store';

type Message = Pick<NewNotice, 'kind' | 'programId' | 'contractId' | 'supplyPoint'> & Details;

/** Takes in what enrollment and settlement have decided to tell members. */
@Controller()
export class NoticesFollower {
  constructor(
    private readonly clock: Clock,
    private readonly waiting: WaitingNoticeStore,
  ) {}

  @Follows(memberAnswered)
  onAnswers(@Payload() answers: DataOf<typeof memberAnswered>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(tx, answers);
  }

  @Follows(membersTold)
  onMoney(@Payload() batches: DataOf<typeof membersTold>[], @Ctx() tx: Transaction): Promise<void> {
    return this.create(
      tx,
      batches.flatMap(({ notices }) => notices),
    );
  }

  private async create(tx: Transaction, messages: readonly Message[]): Promise<void> {
    await this.waiting.add(tx, messages.map(toNotice), await this.clock.now(tx));
  }
}

function toNotice({ kind, programId, contractId, supplyPoint, ...details }: Message): NewNotice {
  return { kind, programId, contractId, supplyPoint, eventKey: null, eventRevision: null, details };
}
