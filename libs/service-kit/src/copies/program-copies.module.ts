import { Module } from '@nestjs/common';
import { ProgramCopies } from './program-copies';
import { ProgramCopiesFollower } from './program-copies.follower';

@Module({ controllers: [ProgramCopiesFollower], providers: [ProgramCopies], exports: [ProgramCopies] })
export class ProgramCopiesModule {}
