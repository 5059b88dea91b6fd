import { Controller } from '@nestjs/common';
import {
  explainOwnResult,
  explainResult,
  getExpectedBaseline,
  getOwnExpectedBaseline,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
} from '#contracts';
import { CurrentMember, Input, Serves } from '#service-kit';
import { ExplanationsService } from './explanations.service';

@Controller()
export class ExplanationsController {
  constructor(private readonly explanations: ExplanationsService) {}

  @Serves(explainResult)
  result(@Input() { revision, ...call }: InputOf<typeof explainResult>): Promise<ResponseOf<typeof explainResult>> {
    return this.explanations.ofResult(call, revision);
  }

  @Serves(explainOwnResult)
  ownResult(
    @Input() { programId, eventId, revision }: InputOf<typeof explainOwnResult>,
    @CurrentMember() member: MemberAccess,
  ): Promise<ResponseOf<typeof explainResult>> {
    return this.explanations.ofResult({ programId, eventId, supplyPoint: member.supplyPoint }, revision, member);
  }

  @Serves(getExpectedBaseline)
  expectedBaseline(
    @Input() call: InputOf<typeof getExpectedBaseline>,
  ): Promise<ResponseOf<typeof getExpectedBaseline>> {
    return this.explanations.ofExpectedBaseline(call);
  }

  @Serves(getOwnExpectedBaseline)
  ownExpectedBaseline(
    @Input() { programId, eventId }: InputOf<typeof getOwnExpectedBaseline>,
    @CurrentMember() member: MemberAccess,
  ): Promise<ResponseOf<typeof getExpectedBaseline>> {
    return this.explanations.ofExpectedBaseline({ programId, eventId, supplyPoint: member.supplyPoint }, member);
  }
}
