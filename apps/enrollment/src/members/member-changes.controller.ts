import { Controller } from '@nestjs/common';
import {
  changeMember,
  type InputOf,
  type Member,
  registerMembers,
  type Registration,
  type ResponseOf,
  withdraw,
  withdrawOwn,
} from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { MemberChangesService } from './member-changes.service';

@Controller()
export class MemberChangesController {
  constructor(private readonly changes: MemberChangesService) {}

  @Serves(registerMembers)
  register(@Input() input: InputOf<typeof registerMembers>, @Actor() by: string): Promise<Registration> {
    return this.changes.register(input, by);
  }

  @Serves(withdraw)
  withdraw(@Input() input: InputOf<typeof withdraw>, @Actor() by: string): Promise<Member> {
    return this.changes.withdraw(input, by);
  }

  @Serves(withdrawOwn)
  async withdrawOwn(
    @Input() input: InputOf<typeof withdrawOwn>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof withdrawOwn>> {
    return withdrawOwn.response.parse(await this.changes.withdraw({ ...input, body: {} }, by));
  }

  @Serves(changeMember)
  change(@Input() input: InputOf<typeof changeMember>, @Actor() by: string): Promise<Member> {
    return this.changes.change(input, by);
  }
}
