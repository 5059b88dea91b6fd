import { Controller } from '@nestjs/common';
import { changeContracts, type ChangeCounts, type InputOf, registerContracts, registerCustomers } from '#contracts';
import { Actor, BodyStream, Input, Serves, type StreamedBody } from '#service-kit';
import { CHANGES, ContractReportsService, CONTRACTS, CUSTOMERS } from './contract-reports.service';

@Controller()
export class ContractReportsController {
  constructor(private readonly reports: ContractReportsService) {}

  @Serves(registerCustomers)
  registerCustomers(
    @Input() { body, dryRun }: InputOf<typeof registerCustomers>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return this.reports.take(CUSTOMERS, file ?? body.customers, by, dryRun);
  }

  @Serves(registerContracts)
  registerContracts(
    @Input() { body, dryRun }: InputOf<typeof registerContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return this.reports.take(CONTRACTS, file ?? body.contracts, by, dryRun);
  }

  @Serves(changeContracts)
  changeContracts(
    @Input() { body, dryRun }: InputOf<typeof changeContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return this.reports.take(CHANGES, file ?? body.changes, by, dryRun);
  }
}
