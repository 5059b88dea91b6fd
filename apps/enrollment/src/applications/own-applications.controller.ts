import { Controller } from '@nestjs/common';
import { applyOwn, type InputOf, listOwnTerms, type MemberAccess, type ResponseOf } from '#contracts';
import { Actor, CurrentMember, Input, Serves } from '#service-kit';
import { OwnApplicationsService } from './own-applications.service';

@Controller()
export class OwnApplicationsController {
  constructor(private readonly applications: OwnApplicationsService) {}

  @Serves(listOwnTerms)
  listTerms(@CurrentMember() access: MemberAccess): Promise<ResponseOf<typeof listOwnTerms>> {
    return this.applications.listTerms(access);
  }

  @Serves(applyOwn)
  apply(
    @Input() input: InputOf<typeof applyOwn>,
    @CurrentMember() access: MemberAccess,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof applyOwn>> {
    return this.applications.apply(input, access, by);
  }
}
