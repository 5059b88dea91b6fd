import { defineService, CreateEventCopies1798000000003, CreateReadingMonths1798000000005 } from '#service-kit';
import { MeterIngestionModule } from './meter-ingestion.module';
import { CreateMeterIngestion1798000000300 } from './migrations/1798000000300-create-meter-ingestion';

export const app = defineService({
  name: 'meter-ingestion',
  module: MeterIngestionModule,
  migrations: [CreateEventCopies1798000000003, CreateReadingMonths1798000000005, CreateMeterIngestion1798000000300],
});
