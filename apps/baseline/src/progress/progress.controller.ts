import { Controller } from '@nestjs/common';
import {
  getMonthlyProgress,
  getOwnMonthlyProgress,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
} from '#contracts';
import { CurrentMember, Input, Serves } from '#service-kit';
import { ProgressService } from './progress.service';

type Progress = ResponseOf<typeof getMonthlyProgress>;

@Controller()
export class ProgressController {
  constructor(private readonly progress: ProgressService) {}

  @Serves(getMonthlyProgress)
  async ofSite(@Input() { programId, supplyPoint }: InputOf<typeof getMonthlyProgress>): Promise<Progress> {
    return { items: await this.progress.list(programId, supplyPoint) };
  }

  @Serves(getOwnMonthlyProgress)
  async own(
    @Input() { programId }: InputOf<typeof getOwnMonthlyProgress>,
    @CurrentMember() member: MemberAccess,
  ): Promise<Progress> {
    return { items: await this.progress.list(programId, member.supplyPoint, member) };
  }
}
