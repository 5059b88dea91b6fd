import { Module } from '@nestjs/common';
import { callsMarked } from '#contracts';
import { answersClosesWith, ProgramCopiesModule } from '#service-kit';
import { AcceptancesController } from './calls/acceptances.controller';
import { Calls } from './calls/calls';
import { Events } from './events/events';
import { EventsController } from './events/events.controller';
import { ImportsController } from './imports/imports.controller';
import { MembersFollower } from './members/members.follower';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    EventsController,
    AcceptancesController,
    ImportsController,
    MembersFollower,
    answersClosesWith(callsMarked),
  ],
  providers: [Events, Calls],
})
export class DispatchModule {}
