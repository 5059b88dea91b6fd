import { Controller } from '@nestjs/common';
import { excludeDay, type Exclusion, type InputOf, liftExclusion, listExcludedDays, type ResponseOf } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ExcludedDaysService } from './excluded-days.service';

@Controller()
export class ExcludedDaysController {
  constructor(private readonly excludedDays: ExcludedDaysService) {}

  @Serves(excludeDay)
  exclude(@Input() { programId, body }: InputOf<typeof excludeDay>, @Actor() by: string): Promise<Exclusion> {
    return this.excludedDays.exclude(programId, body, by);
  }

  @Serves(listExcludedDays)
  async list(@Input() { programId }: InputOf<typeof listExcludedDays>): Promise<ResponseOf<typeof listExcludedDays>> {
    return { items: await this.excludedDays.list(programId) };
  }

  @Serves(liftExclusion)
  lift(
    @Input() { programId, exclusionId, body }: InputOf<typeof liftExclusion>,
    @Actor() by: string,
  ): Promise<Exclusion> {
    return this.excludedDays.lift(programId, exclusionId, body.reason, by);
  }
}
