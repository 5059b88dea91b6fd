import {
  CreateBlocks1798000000006,
  CreateEventCopies1798000000003,
  CreateProgramCopies1798000000002,
  defineService,
  CreateReadingMonths1798000000005,
} from '#service-kit';
import { BaselineModule } from './baseline.module';
import { exclusionEntity } from './excluded-days/exclusion.entity';
import { CreateBaseline1798000000400 } from './migrations/1798000000400-create-baseline';
import { MOVE_INTO_BLOCKS } from './migrations/1798000000401-move-into-blocks';
import { AddAppraisalsAndTrials1798000000404 } from './migrations/1798000000404-add-appraisals-and-trials';

export const app = defineService({
  name: 'baseline',
  module: BaselineModule,
  migrations: [
    CreateProgramCopies1798000000002,
    CreateEventCopies1798000000003,
    CreateReadingMonths1798000000005,
    CreateBlocks1798000000006,
    CreateBaseline1798000000400,
    ...MOVE_INTO_BLOCKS,
    AddAppraisalsAndTrials1798000000404,
  ],
  entities: [exclusionEntity],
});
