import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { DeliveriesController } from './deliveries/deliveries.controller';
import { DeliveryQueue } from './deliveries/delivery-queue';
import { QueueAgeGauge, QueueLengthGauge } from './deliveries/queue.gauges';
import { ErasureFollower } from './erasure/erasure.follower';
import { InboxController } from './inbox/inbox.controller';
import { LostAddresses } from './mail/lost-addresses';
import { MailSending } from './mail/mail-sending';
import { Smtp } from './mail/smtp';
import { UnsubscribeController } from './mail/unsubscribe.controller';
import { Broadcasting } from './notices/broadcasting';
import { EventsFollower } from './notices/events.follower';
import { MembersFollower } from './notices/members.follower';
import { NoticeComposing } from './notices/notice-composing';
import { NoticesFollower } from './notices/notices.follower';
import { TemplatesController } from './templates/templates.controller';
import { WebhookPosting } from './webhooks/webhook-posting';
import { WebhooksController } from './webhooks/webhooks.controller';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    MembersFollower,
    NoticesFollower,
    EventsFollower,
    ErasureFollower,
    InboxController,
    DeliveriesController,
    UnsubscribeController,
    TemplatesController,
    WebhooksController,
  ],
  providers: [
    QueueAgeGauge,
    QueueLengthGauge,
    Broadcasting,
    NoticeComposing,
    DeliveryQueue,
    Smtp,
    LostAddresses,
    MailSending,
    WebhookPosting,
  ],
})
export class NotificationModule {}
