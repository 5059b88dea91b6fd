import { CreateEventCopies1798000000003, CreateProgramCopies1798000000002, defineService } from '#service-kit';
import { CreateNotification1798000000600 } from './migrations/1798000000600-create-notification';
import { NotificationModule } from './notification.module';
import { templateEntity } from './templates/templates';
import { webhookEntity } from './webhooks/webhook.entity';

export const app = defineService({
  name: 'notification',
  module: NotificationModule,
  migrations: [CreateProgramCopies1798000000002, CreateEventCopies1798000000003, CreateNotification1798000000600],
  entities: [templateEntity, webhookEntity],
});
