import { Controller } from '@nestjs/common';
import { getOwnReport, getReport, type InputOf, type MemberAccess, type ResponseOf } from '#contracts';
import { CurrentMember, Input, Serves } from '#service-kit';
import { ReportService } from './report.service';

@Controller()
export class ReportController {
  constructor(private readonly reports: ReportService) {}

  @Serves(getReport)
  report(@Input() input: InputOf<typeof getReport>): Promise<ResponseOf<typeof getReport>> {
    return this.reports.compile(input);
  }

  @Serves(getOwnReport)
  async reportOwn(
    @Input() { programId }: InputOf<typeof getOwnReport>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof getOwnReport>> {
    const input = { programId, supplyPoint: own.supplyPoint, limit: 1, explain: true };
    const { program, results, rewards } = await this.reports.compile(input, own);
    return { program, results, rewards };
  }
}
