import { defineService } from '#service-kit';
import { applicationEntity } from './applications/application.entity';
import { EnrollmentModule } from './enrollment.module';
import { CreateEnrollment1798000000100 } from './migrations/1798000000100-create-enrollment';
import { programEntity, programStateEntity } from './programs/entities';

export const app = defineService({
  name: 'enrollment',
  module: EnrollmentModule,
  migrations: [CreateEnrollment1798000000100],
  entities: [programEntity, programStateEntity, applicationEntity],
});
