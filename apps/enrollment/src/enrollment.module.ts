import { Module } from '@nestjs/common';
import { ApplicationsController } from './applications/applications.controller';
import { CloseMarking, ClosesFollower } from './closes/close-marking';
import { ContractsTopicFollower } from './contracts/contracts-topic.follower';
import { ContractsController } from './contracts/contracts.controller';
import { RecordUploads } from './contracts/record-uploads';
import { SearchController } from './contracts/search.controller';
import { TenuresController } from './contracts/tenures.controller';
import { Edits } from './edits';
import { ErasureController } from './erasure/erasure.controller';
import { ImportsController } from './imports/imports.controller';
import { AddressesController } from './members/addresses.controller';
import { AutomaticEnrolling } from './members/automatic-enrolling';
import { LostAddressesFollower } from './members/lost-addresses.follower';
import { MemberChangesController } from './members/member-changes.controller';
import { MembersController } from './members/members.controller';
import { OfficeListsController } from './office-lists/office-lists.controller';
import { ProgramChangesController } from './programs/program-changes.controller';
import { ProgramsController } from './programs/programs.controller';

@Module({
  controllers: [
    ProgramsController,
    ProgramChangesController,
    ContractsController,
    ContractsTopicFollower,
    SearchController,
    TenuresController,
    ErasureController,
    ApplicationsController,
    MembersController,
    MemberChangesController,
    AddressesController,
    LostAddressesFollower,
    ImportsController,
    OfficeListsController,
    ClosesFollower,
  ],
  providers: [Edits, RecordUploads, AutomaticEnrolling, CloseMarking],
})
export class EnrollmentModule {}
