import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { AcceptancePageController } from './accepting/acceptance-page.controller';
import { AcceptanceTokens } from './accepting/acceptance-tokens';
import { Accepting } from './accepting/accepting';
import { ToldCallStore } from './accepting/told-call.store';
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
import { type Channel, CHANNELS } from './deliveries/channel';
import { DeliveriesController } from './deliveries/deliveries.controller';
import { DeliveryLogStore } from './deliveries/delivery-log.store';
import { DeliveryQueue } from './deliveries/delivery-queue';
import { DeliveryStore } from './deliveries/delivery.store';
import { FailureStore } from './deliveries/failure.store';
import { FailuresController } from './deliveries/failures.controller';
import { HeldStore } from './deliveries/held.store';
import { QueueAgeGauge, QueueLengthGauge } from './deliveries/queue.gauges';
import { RedeliveryService } from './deliveries/redelivery.service';
import { ErasureFollower } from './erasure/erasure.follower';
import { ErasureService } from './erasure/erasure.service';
import { ErasureStore } from './erasure/erasure.store';
import { EventStore } from './events/event.store';
import { EventsFollower } from './events/events.follower';
import { WithdrawnCalls } from './events/withdrawn-calls';
import { InboxController } from './inbox/inbox.controller';
import { InboxStore } from './inbox/inbox.store';
import { Chat } from './line/chat';
import { LineApi } from './line/line-api';
import { LineBudget } from './line/line-budget';
import { LineChannel } from './line/line-channel';
import { LineLinkStore } from './line/line-link.store';
import { LineUsageStore } from './line/line-usage.store';
import { LineController } from './line/line.controller';
import { BlockedMailsGauge } from './mail/blocked-mails.gauge';
import { LostAddresses } from './mail/lost-addresses';
import { MailChannel } from './mail/mail-channel';
import { MailTakeover } from './mail/mail-takeover';
import { Smtp } from './mail/smtp';
import { TestMailController } from './mail/test-mail.controller';
import { TestMailStore } from './mail/test-mail.store';
import { UnsubscribeController } from './mail/unsubscribe.controller';
import { MemberStore } from './members/member.store';
import { MembersFollower } from './members/members.follower';
import { NoticeStore } from './notices/notice.store';
import { NoticesFollower } from './notices/notices.follower';
import { WaitingNoticeStore } from './notices/waiting-notice.store';
import { ChoiceStore } from './reach/choice.store';
import { ChoicesController } from './reach/choices.controller';
import { Choosing } from './reach/choosing';
import { Reaches } from './reach/reach';
import { ReminderStore } from './reminders/reminder.store';
import { Reminding } from './reminders/reminding';
import { QuietHoursEnding } from './sending-rules/quiet-hours-ending';
import { SendingRulesController } from './sending-rules/sending-rules.controller';
import { SendingRulesService } from './sending-rules/sending-rules.service';
import { SendingRulesStore } from './sending-rules/sending-rules.store';
import { StaffMailFollower } from './staff-mail/staff-mail.follower';
import { StaffMailStore } from './staff-mail/staff-mail.store';
import { StaffMailing } from './staff-mail/staff-mailing';
import { TemplateStore } from './templates/template.store';
import { TemplatesController } from './templates/templates.controller';
import { WebhookChannel } from './webhooks/webhook-channel';
import { WebhookStore } from './webhooks/webhook.store';
import { WebhooksController } from './webhooks/webhooks.controller';
import { WebhooksService } from './webhooks/webhooks.service';

const ALL_CHANNELS = [MailChannel, WebhookChannel, LineChannel];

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
    SendingRulesController,
    ChoicesController,
    LineController,
    AcceptancePageController,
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
    EventStore,
    HeldStore,
    SendingRulesStore,
    ChoiceStore,
    ReminderStore,
    ToldCallStore,
    LineLinkStore,
    LineUsageStore,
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
    MailTakeover,
    StaffMailStore,
    StaffMailing,
    WebhooksService,
    Reaches,
    Choosing,
    SendingRulesService,
    Reminding,
    QuietHoursEnding,
    AcceptanceTokens,
    Accepting,
    LineApi,
    LineBudget,
    Chat,
    ...ALL_CHANNELS,
    { provide: CHANNELS, inject: ALL_CHANNELS, useFactory: (...channels: Channel[]): Channel[] => channels },
  ],
})
export class NotificationModule {}
