import { Module } from '@nestjs/common';
import { AddresseeBackfill } from './addressees/addressee-backfill';
import { ApplicationsController } from './applications/applications.controller';
import { ApplicationsService } from './applications/applications.service';
import { OwnApplicationsController } from './applications/own-applications.controller';
import { OwnApplicationsService } from './applications/own-applications.service';
import { CloseMarking } from './closes/close-marking';
import { ClosesFollower } from './closes/closes.follower';
import { ContractReportsController } from './contract-reports/contract-reports.controller';
import { ContractReportsService } from './contract-reports/contract-reports.service';
import { ContractRestating } from './contract-reports/contract-restating';
import { ContractsTopicFollower } from './contract-reports/contracts-topic.follower';
import { ListLayoutsController } from './contract-reports/list-layouts.controller';
import { ContractsController } from './contracts/contracts.controller';
import { SearchController } from './contracts/search.controller';
import { TenuresController } from './contracts/tenures.controller';
import { Edits } from './edits';
import { ErasureController } from './erasure/erasure.controller';
import { ErasureService } from './erasure/erasure.service';
import { ImportsController } from './imports/imports.controller';
import { ImportsService } from './imports/imports.service';
import { AddressesController } from './members/addresses.controller';
import { AddressesService } from './members/addresses.service';
import { AutomaticEnrolling } from './members/automatic-enrolling';
import { LostAddressesFollower } from './members/lost-addresses.follower';
import { MemberChangesController } from './members/member-changes.controller';
import { MemberChangesService } from './members/member-changes.service';
import { MembersAnnouncer } from './members/members.announcer';
import { MembersController } from './members/members.controller';
import { OwnMembershipsController } from './members/own-memberships.controller';
import { OwnMembershipsService } from './members/own-memberships.service';
import { OfficeListsController } from './office-lists/office-lists.controller';
import { OfficeListsFollower } from './office-lists/office-lists.follower';
import { OfficeListsService } from './office-lists/office-lists.service';
import { ProgramChangesController } from './programs/program-changes.controller';
import { ProgramChangesService } from './programs/program-changes.service';
import { ProgramsController } from './programs/programs.controller';
import { PublishingService } from './programs/publishing.service';
import { SchedulesAnnouncer } from './programs/schedules.announcer';

@Module({
  controllers: [
    ProgramsController,
    ProgramChangesController,
    ContractsController,
    ContractReportsController,
    ListLayoutsController,
    ContractsTopicFollower,
    SearchController,
    TenuresController,
    ErasureController,
    ApplicationsController,
    OwnApplicationsController,
    MembersController,
    OwnMembershipsController,
    MemberChangesController,
    AddressesController,
    LostAddressesFollower,
    ImportsController,
    OfficeListsController,
    OfficeListsFollower,
    ClosesFollower,
  ],
  providers: [
    Edits,
    PublishingService,
    ProgramChangesService,
    ContractReportsService,
    ErasureService,
    ApplicationsService,
    OwnApplicationsService,
    MemberChangesService,
    OwnMembershipsService,
    AddressesService,
    ImportsService,
    OfficeListsService,
    AutomaticEnrolling,
    MembersAnnouncer,
    SchedulesAnnouncer,
    AddresseeBackfill,
    ContractRestating,
    CloseMarking,
  ],
})
export class EnrollmentModule {}
