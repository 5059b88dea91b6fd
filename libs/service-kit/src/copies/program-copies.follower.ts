import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { programPublished, type ProgramVersion } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { keepProgramVersions } from './program-copies.store';

@Controller()
export class ProgramCopiesFollower {
  @Follows(programPublished)
  keep(@Payload() versions: ProgramVersion[], @Ctx() tx: Transaction): Promise<void> {
    return keepProgramVersions(tx, versions);
  }
}
