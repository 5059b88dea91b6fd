import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { AddresseeStore } from './addressees/addressee.store';
import { AddresseesFollower } from './addressees/addressees.follower';
import { Successions } from './addressees/successions';
import { BrandStore } from './branding/brand.store';
import { Brands } from './branding/brands';
import { BrandsController } from './branding/brands.controller';
import { BroadcastStore } from './broadcasts/broadcast.store';
import { Broadcaster } from './broadcasts/broadcaster';
import { BroadcastsFollower } from './broadcasts/broadcasts.follower';
import { LateResults } from './composing/late-results';
import { NoticeComposer } from './composing/notice-composer';
import { NoticeWriter } from './composing/notice-writer';
import { DeliveriesController } from './deliveries/deliveries.controller';
import { DeliveryLogStore } from './deliveries/delivery-log.store';
import { DeliveryQueue } from './deliveries/delivery-queue';
import { DeliveryStore } from './deliveries/delivery.store';
import { FailureStore } from './deliveries/failure.store';
import { FailuresController } from './deliveries/failures.controller';
import { QueueAgeGauge, QueueLengthGauge } from './deliveries/queue.gauges';
import { RedeliveryService } from './deliveries/redelivery.service';
import { ErasureFollower } from './erasure/erasure.follower';
import { ErasureService } from './erasure/erasure.service';
import { ErasureStore } from './erasure/erasure.store';
import { EventsFollower } from './events/events.follower';
import { WithdrawnCalls } from './events/withdrawn-calls';
import { InboxController } from './inbox/inbox.controller';
import { InboxStore } from './inbox/inbox.store';
import { BlockedMailsGauge } from './mail/blocked-mails.gauge';
import { LostAddresses } from './mail/lost-addresses';
import { MailSender } from './mail/mail-sender';
import { Smtp } from './mail/smtp';
import { TestMailController } from './mail/test-mail.controller';
import { TestMailStore } from './mail/test-mail.store';
import { UnsubscribeController } from './mail/unsubscribe.controller';
import { MemberStore } from './members/member.store';
import { MembersFollower } from './members/members.follower';
import { NoticeStore } from './notices/notice.store';
import { NoticesFollower } from './notices/notices.follower';
import { WaitingNoticeStore } from './notices/waiting-notice.store';
import { StaffMailFollower } from './staff-mail/staff-mail.follower';
import { StaffMailStore } from './staff-mail/staff-mail.store';
import { StaffMailing } from './staff-mail/staff-mailing';
import { TemplateStore } from './templates/template.store';
import { TemplatesController } from './templates/templates.controller';
import { WebhookSender } from './webhooks/webhook-sender';
import { WebhookStore } from './webhooks/webhook.store';
import { WebhooksController } from './webhooks/webhooks.controller';
import { WebhooksService } from './webhooks/webhooks.service';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    MembersFollower,
    AddresseesFollower,
    NoticesFollower,
    BroadcastsFollower,
    EventsFollower,
    ErasureFollower,
    StaffMailFollower,
    InboxController,
    DeliveriesController,
    FailuresController,
    UnsubscribeController,
    TemplatesController,
    WebhooksController,
    BrandsController,
    TestMailController,
  ],
  providers: [
    MemberStore,
    AddresseeStore,
    WaitingNoticeStore,
    NoticeStore,
    BroadcastStore,
    TemplateStore,
    InboxStore,
    DeliveryStore,
    DeliveryLogStore,
    FailureStore,
    WebhookStore,
    ErasureStore,
    BrandStore,
    TestMailStore,
    QueueAgeGauge,
    QueueLengthGauge,
    BlockedMailsGauge,
    WithdrawnCalls,
    Broadcaster,
    NoticeWriter,
    LateResults,
    NoticeComposer,
    Successions,
    ErasureService,
    DeliveryQueue,
    RedeliveryService,
    Smtp,
    Brands,
    LostAddresses,
    MailSender,
    StaffMailStore,
    StaffMailing,
    WebhooksService,
    WebhookSender,
  ],
})
export class NotificationModule {}
