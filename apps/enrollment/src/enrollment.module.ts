import { Module } from '@nestjs/common';
import { membersMarked } from '#contracts';
import { answersClosesWith } from '#service-kit';
import { Contracts } from './members/contracts';
import { ImportsController } from './members/imports.controller';
import { MembersController } from './members/members.controller';
import { Memberships } from './members/memberships';
import { Programs } from './programs/programs';
import { ProgramsController } from './programs/programs.controller';

@Module({
  controllers: [ProgramsController, MembersController, ImportsController, answersClosesWith(membersMarked)],
  providers: [Programs, Contracts, Memberships],
})
export class EnrollmentModule {}
