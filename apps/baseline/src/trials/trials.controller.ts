import { Controller } from '@nestjs/common';
import { getTrial, type InputOf, startTrial, type TrialView } from '#contracts';
import { Input, Serves } from '#service-kit';
import { TrialsService } from './trials.service';

@Controller()
export class TrialsController {
  constructor(private readonly trials: TrialsService) {}

  @Serves(startTrial)
  start(@Input() { body }: InputOf<typeof startTrial>): Promise<TrialView> {
    return this.trials.start(body);
  }

  @Serves(getTrial)
  get(@Input() { trialId }: InputOf<typeof getTrial>): Promise<TrialView> {
    return this.trials.get(trialId);
  }
}
