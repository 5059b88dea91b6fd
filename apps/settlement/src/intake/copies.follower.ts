import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  contractsChanged,
  type DataOf,
  eventChanged,
  type EventRecord,
  membershipsChanged,
  programRescheduled,
} from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { keepEvents } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { IntakeService } from './intake.service';

@Controller()
export class CopiesFollower {
  constructor(
    private readonly catalogs: CatalogStore,
    private readonly intake: IntakeService,
  ) {}

  @Follows(programRescheduled)
  keepSchedules(@Payload() schedules: DataOf<typeof programRescheduled>[], @Ctx() tx: Transaction): Promise<void> {
    return this.catalogs.keepSchedules(tx, schedules);
  }

  @Follows(eventChanged)
  keepEvents(@Payload() events: EventRecord[], @Ctx() tx: Transaction): Promise<void> {
    return keepEvents(tx, events);
  }

  @Follows(contractsChanged)
  keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const contracts = batches.flatMap((batch) => batch.contracts);
    return this.intake.takeContracts(tx, contracts);
  }

  @Follows(membershipsChanged)
  keepMemberships(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const memberships = batches.flatMap((batch) => batch.memberships);
    return this.intake.takeMemberships(tx, memberships);
  }
}
