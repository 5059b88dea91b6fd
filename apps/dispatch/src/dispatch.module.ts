import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { Calls } from './calls/calls';
import { CallsController } from './calls/calls.controller';
import { DraftsController } from './drafts/drafts.controller';
import { CallingController } from './events/calling.controller';
import { EventChangesController } from './events/event-changes.controller';
import { Events } from './events/events';
import { EventsController } from './events/events.controller';
import { ImportsController } from './imports/imports.controller';
import { MembersFollower } from './members/members.follower';
import { SchedulesFollower } from './programs/schedules.follower';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    DraftsController,
    CallingController,
    EventChangesController,
    EventsController,
    CallsController,
    ImportsController,
    MembersFollower,
    SchedulesFollower,
  ],
  providers: [Events, Calls],
})
export class DispatchModule {}
