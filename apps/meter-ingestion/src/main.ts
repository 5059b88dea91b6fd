import { runService } from '#service-kit';
import { MeterIngestionModule } from './meter-ingestion.module';
import { CreateMeterIngestion1798000000300 } from './migrations/1798000000300-create-meter-ingestion';

runService({
  name: 'meter-ingestion',
  module: MeterIngestionModule,
  migrations: [CreateMeterIngestion1798000000300],
});
