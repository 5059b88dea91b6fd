import { Controller } from '@nestjs/common';
import { changeMember, type InputOf, type Member, registerMembers, type Registration, withdraw } from '#contracts';
import { Actor, BodyStream, Input, Serves, type StreamedBody } from '#service-kit';
import { MemberChangesService } from './member-changes.service';

@Controller()
export class MemberChangesController {
  constructor(private readonly changes: MemberChangesService) {}

  @Serves(registerMembers)
  register(
    @Input() input: InputOf<typeof registerMembers>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<Registration> {
    return this.changes.register(input, file, by);
  }

  @Serves(withdraw)
  withdraw(@Input() input: InputOf<typeof withdraw>, @Actor() by: string): Promise<Member> {
    return this.changes.withdraw(input, by);
  }

  @Serves(changeMember)
  change(@Input() input: InputOf<typeof changeMember>, @Actor() by: string): Promise<Member> {
    return this.changes.change(input, by);
  }
}
