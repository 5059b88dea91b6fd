import { CreateEventCopies1798000000003, CreateProgramCopies1798000000002, defineService } from '#service-kit';
import { broadcastEntity } from './broadcasts/broadcast.entity';
import { CreateNotification1798000000600 } from './migrations/1798000000600-create-notification';
import { AddErrorPhrases1798000000601 } from './migrations/1798000000601-add-error-phrases';
import { AddFailureCauses1798000000602 } from './migrations/1798000000602-add-failure-causes';
import { AddAddressees1798000000603 } from './migrations/1798000000603-add-addressees';
import { IndexNoticesByCustomer1798000000604 } from './migrations/1798000000604-index-notices-by-customer';
import { TimeWaitingNotices1798000000605 } from './migrations/1798000000605-time-waiting-notices';
import { AddStaffMails1798000000606 } from './migrations/1798000000606-add-staff-mails';
import { AddBrands1798000000607 } from './migrations/1798000000607-add-brands';
import { AddChannels1798000000608 } from './migrations/1798000000608-add-channels';
import { MarkWithdrawnCalls1798000000609 } from './migrations/1798000000609-mark-withdrawn-calls';
import { NotificationModule } from './notification.module';
import { templateEntity } from './templates/template.entity';
import { webhookOriginEntity } from './webhooks/webhook-origin.entity';
import { webhookEntity } from './webhooks/webhook.entity';

export const app = defineService({
  name: 'notification',
  module: NotificationModule,
  migrations: [
    CreateProgramCopies1798000000002,
    CreateEventCopies1798000000003,
    CreateNotification1798000000600,
    AddErrorPhrases1798000000601,
    AddFailureCauses1798000000602,
    AddAddressees1798000000603,
    IndexNoticesByCustomer1798000000604,
    TimeWaitingNotices1798000000605,
    AddStaffMails1798000000606,
    AddBrands1798000000607,
    AddChannels1798000000608,
    MarkWithdrawnCalls1798000000609,
  ],
  entities: [broadcastEntity, templateEntity, webhookEntity, webhookOriginEntity],
});
