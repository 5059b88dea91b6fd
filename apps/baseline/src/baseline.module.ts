import { Module } from '@nestjs/common';
import { MonthDropping, ProgramCopiesModule } from '#service-kit';
import { AppraisalsController } from './appraisals/appraisals.controller';
import { AppraisalsStore } from './appraisals/appraisals.store';
import { Appraising } from './appraisals/appraising';
import { EstimatesService } from './appraisals/estimates.service';
import { TotalsAnnouncer } from './appraisals/totals.announcer';
import { MarkerPassing } from './closes/marker-passing';
import { MarkersFollower } from './closes/markers.follower';
import { MarkersStore } from './closes/markers.store';
import { DemandSumming } from './demand/demand-summing';
import { DemandFollower } from './demand/demand.follower';
import { DemandStore } from './demand/demand.store';
import { ExcludedDaysController } from './excluded-days/excluded-days.controller';
import { ExcludedDaysService } from './excluded-days/excluded-days.service';
import { ExcludedDaysStore } from './excluded-days/excluded-days.store';
import { InputsFollower } from './inputs/inputs.follower';
import { InputsService } from './inputs/inputs.service';
import { InputsStore } from './inputs/inputs.store';
import { DAY_TABLES, ReadingDaysStore } from './inputs/reading-days.store';
import { CalledSites } from './measurements/called-sites';
import { ExplanationsController } from './measurements/explanations.controller';
import { ExplanationsService } from './measurements/explanations.service';
import { MeasurementsAnnouncer } from './measurements/measurements.announcer';
import { MeasurementsStore } from './measurements/measurements.store';
import { Measuring } from './measurements/measuring';
import { SiteHistoriesStore } from './measurements/site-histories.store';
import { ProgressController } from './progress/progress.controller';
import { ProgressService } from './progress/progress.service';
import { ProgressStore } from './progress/progress.store';
import { DueMeasurementsStore } from './queue/due-measurements.store';
import { RecentMeasurementsGauge } from './totals/recent-measurements.gauge';
import { TotalsController } from './totals/totals.controller';
import { TotalsService } from './totals/totals.service';
import { TotalsStore } from './totals/totals.store';
import { TrialsController } from './trials/trials.controller';
import { TrialsService } from './trials/trials.service';
import { TrialsStore } from './trials/trials.store';
import { Trying } from './trials/trying';

@Module({
  imports: [ProgramCopiesModule],
  controllers: [
    InputsFollower,
    MarkersFollower,
    DemandFollower,
    ExplanationsController,
    ExcludedDaysController,
    TotalsController,
    ProgressController,
    AppraisalsController,
    TrialsController,
  ],
  providers: [
    InputsService,
    ExplanationsService,
    ExcludedDaysService,
    TotalsService,
    ProgressService,
    EstimatesService,
    TrialsService,
    CalledSites,

    Measuring,
    MeasurementsAnnouncer,
    Appraising,
    TotalsAnnouncer,
    Trying,
    MarkerPassing,
    DemandSumming,
    MonthDropping.of(DAY_TABLES),
    RecentMeasurementsGauge,

    InputsStore,
    ReadingDaysStore,
    DueMeasurementsStore,
    SiteHistoriesStore,
    MeasurementsStore,
    ExcludedDaysStore,
    TotalsStore,
    MarkersStore,
    DemandStore,
    ProgressStore,
    AppraisalsStore,
    TrialsStore,
  ],
})
export class BaselineModule {}
