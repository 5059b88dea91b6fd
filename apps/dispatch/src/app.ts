import { CreateProgramCopies1798000000002, defineService } from '#service-kit';
import { DispatchModule } from './dispatch.module';
import { draftEntity } from './drafts/draft.entity';
import { eventEntity } from './events/event.entity';
import { feedEntity } from './market/feed.entity';
import { CreateDispatch1798000000200 } from './migrations/1798000000200-create-dispatch';
import { FollowSuccessions1798000000201 } from './migrations/1798000000201-follow-successions';
import { AddComparisonsAndLimits1798000000202 } from './migrations/1798000000202-add-comparisons-and-limits';
import { AddMarketAndTriggers1798000000203 } from './migrations/1798000000203-add-market-and-triggers';
import { AddAcceptanceWays1798000000204 } from './migrations/1798000000204-add-acceptance-ways';
import { scheduleEntity } from './schedules/schedule.entity';
import { spendingLimitsEntity } from './spending/spending-limits.entity';
import { triggerEntity } from './triggers/trigger.entity';

export const app = defineService({
  name: 'dispatch',
  module: DispatchModule,
  migrations: [
    CreateProgramCopies1798000000002,
    CreateDispatch1798000000200,
    FollowSuccessions1798000000201,
    AddComparisonsAndLimits1798000000202,
    AddMarketAndTriggers1798000000203,
    AddAcceptanceWays1798000000204,
  ],
  entities: [eventEntity, draftEntity, scheduleEntity, spendingLimitsEntity, feedEntity, triggerEntity],
});
