import { runService } from '#service-kit';
import { EnrollmentModule } from './enrollment.module';
import { CreateEnrollment1798000000100 } from './migrations/1798000000100-create-enrollment';
import { programEntity } from './programs/program.entity';

runService({
  name: 'enrollment',
  module: EnrollmentModule,
  migrations: [CreateEnrollment1798000000100],
  entities: [programEntity],
});
