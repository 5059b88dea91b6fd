import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { CallingController } from './calling/calling.controller';
import { CallingService } from './calling/calling.service';
import { EventChangesController } from './calling/event-changes.controller';
import { EventChangesService } from './calling/event-changes.service';
import { EventWriter } from './calling/event-writer';
import { SchedulesFollower } from './calling/schedules.follower';
import { AcceptancesService } from './calls/acceptances.service';
import { CallsAnnouncer } from './calls/calls.announcer';
import { CallsController } from './calls/calls.controller';
import { CallsService } from './calls/calls.service';
import { CallsStore } from './calls/calls.store';
import { ComparisonsService } from './comparisons/comparisons.service';
import { ComparisonsStore } from './comparisons/comparisons.store';
import { MonthOpening } from './comparisons/month-opening';
import { DraftsController } from './drafts/drafts.controller';
import { DraftsService } from './drafts/drafts.service';
import { DraftsStore } from './drafts/drafts.store';
import { EventsAnnouncer } from './events/events.announcer';
import { EventsController } from './events/events.controller';
import { EventsService } from './events/events.service';
import { EventsStore } from './events/events.store';
import { ImportsController } from './imports/imports.controller';
import { ImportsService } from './imports/imports.service';
import { MembersFollower } from './members/members.follower';
import { MembersService } from './members/members.service';
import { MembersStore } from './members/members.store';
import { SchedulesStore } from './schedules/schedules.store';
import { SpendingController } from './spending/spending.controller';
import { SpendingService } from './spending/spending.service';
import { SpendingStore } from './spending/spending.store';
import { TotalsFollower } from './spending/totals.follower';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    DraftsController,
    CallingController,
    EventChangesController,
    EventsController,
    CallsController,
    ImportsController,
    SpendingController,
    MembersFollower,
    SchedulesFollower,
    TotalsFollower,
  ],
  providers: [
    AcceptancesService,
    CallingService,
    CallsAnnouncer,
    CallsService,
    CallsStore,
    ComparisonsService,
    ComparisonsStore,
    DraftsService,
    DraftsStore,
    EventChangesService,
    EventsAnnouncer,
    EventsService,
    EventsStore,
    EventWriter,
    ImportsService,
    MembersService,
    MembersStore,
    MonthOpening,
    SchedulesStore,
    SpendingService,
    SpendingStore,
  ],
})
export class DispatchModule {}
