import {
  CreateEventCopies1798000000003,
  CreateProgramCopies1798000000002,
  defineService,
  CreateReadingMonths1798000000005,
} from '#service-kit';
import { BaselineModule } from './baseline.module';
import { exclusionEntity } from './excluded-days/exclusion.entity';
import { CreateBaseline1798000000400 } from './migrations/1798000000400-create-baseline';

export const app = defineService({
  name: 'baseline',
  module: BaselineModule,
  migrations: [
    CreateProgramCopies1798000000002,
    CreateEventCopies1798000000003,
    CreateReadingMonths1798000000005,
    CreateBaseline1798000000400,
  ],
  entities: [exclusionEntity],
});
