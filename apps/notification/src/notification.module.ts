import { Module } from '@nestjs/common';
import { ProgramCopiesModule } from '#service-kit';
import { MailSending } from './mail/mail-sending';
import { MailsController } from './mail/mails.controller';
import { Smtp } from './mail/smtp';
import { NoticeComposing } from './notices/notice-composing';
import { NoticesFollower } from './notices/notices.follower';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [NoticesFollower, MailsController],
  providers: [NoticeComposing, MailSending, Smtp],
})
export class NotificationModule {}
