import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { CallingController } from './calling/calling.controller';
import { CallingService } from './calling/calling.service';
import { EventChangesController } from './calling/event-changes.controller';
import { EventChangesService } from './calling/event-changes.service';
import { EventWriter } from './calling/event-writer';
import { ScheduledCalling } from './calling/scheduled-calling';
import { SchedulesFollower } from './calling/schedules.follower';
import { AcceptancesFollower } from './calls/acceptances.follower';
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
import { FeedsController } from './market/feeds.controller';
import { FeedsService } from './market/feeds.service';
import { FeedsStore } from './market/feeds.store';
import { LoadingService } from './market/loading.service';
import { MarketController } from './market/market.controller';
import { MarketService } from './market/market.service';
import { MarketStore } from './market/market.store';
import { Polling } from './market/polling';
import { StaleDataGauge } from './market/stale-data.gauge';
import { MembersFollower } from './members/members.follower';
import { MembersService } from './members/members.service';
import { MembersStore } from './members/members.store';
import { SchedulesStore } from './schedules/schedules.store';
import { SpendingController } from './spending/spending.controller';
import { SpendingService } from './spending/spending.service';
import { SpendingStore } from './spending/spending.store';
import { TotalsFollower } from './spending/totals.follower';
import { DecisionsStore } from './triggers/decisions.store';
import { Triggering } from './triggers/triggering';
import { TriggersController } from './triggers/triggers.controller';
import { TriggersService } from './triggers/triggers.service';
import { TriggersStore } from './triggers/triggers.store';
import { AssumptionsStore } from './value/assumptions.store';
import { ValueController } from './value/value.controller';
import { ValueService } from './value/value.service';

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
    FeedsController,
    MarketController,
    TriggersController,
    ValueController,
    MembersFollower,
    SchedulesFollower,
    TotalsFollower,
    AcceptancesFollower,
  ],
  providers: [
    AcceptancesService,
    AssumptionsStore,
    CallingService,
    CallsAnnouncer,
    CallsService,
    CallsStore,
    ComparisonsService,
    ComparisonsStore,
    DecisionsStore,
    DraftsService,
    DraftsStore,
    EventChangesService,
    EventsAnnouncer,
    EventsService,
    EventsStore,
    EventWriter,
    FeedsService,
    FeedsStore,
    ImportsService,
    LoadingService,
    MarketService,
    MarketStore,
    MembersService,
    MembersStore,
    MonthOpening,
    Polling,
    ScheduledCalling,
    SchedulesStore,
    SpendingService,
    SpendingStore,
    StaleDataGauge,
    Triggering,
    TriggersService,
    TriggersStore,
    ValueService,
  ],
})
export class DispatchModule {}
