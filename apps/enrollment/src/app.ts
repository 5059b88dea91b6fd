import { defineService } from '#service-kit';
import { applicationEntity } from './applications/application.entity';
import { programStateEntity } from './catalog/program-state.entity';
import { programEntity } from './catalog/program.entity';
import { contractEntity } from './contracts/contract.entity';
import { customerEntity } from './contracts/customer.entity';
import { EnrollmentModule } from './enrollment.module';
import { membershipEntity } from './members/membership.entity';
import { CreateEnrollment1798000000100 } from './migrations/1798000000100-create-enrollment';
import { AddDecliningsAndHolders1798000000101 } from './migrations/1798000000101-add-declinings-and-holders';
import { RenewSearchNames1798000000102 } from './migrations/1798000000102-renew-search-names';
import { AddAddressees1798000000103 } from './migrations/1798000000103-add-addressees';
import { RestateContracts1798000000104 } from './migrations/1798000000104-restate-contracts';
import { OfferPrograms1798000000105 } from './migrations/1798000000105-offer-programs';
import { officeListEntity } from './office-lists/office-list.entity';
import { announcementEntity } from './programs/announcement.entity';

export const app = defineService({
  name: 'enrollment',
  module: EnrollmentModule,
  migrations: [
    CreateEnrollment1798000000100,
    AddDecliningsAndHolders1798000000101,
    RenewSearchNames1798000000102,
    AddAddressees1798000000103,
    RestateContracts1798000000104,
    OfferPrograms1798000000105,
  ],
  entities: [
    programEntity,
    programStateEntity,
    announcementEntity,
    customerEntity,
    contractEntity,
    applicationEntity,
    membershipEntity,
    officeListEntity,
  ],
});
