import { Controller } from '@nestjs/common';
import { changeContracts, type ChangeCounts, type InputOf, registerContracts, registerCustomers } from '#contracts';
import { Actor, BodyStream, Input, Serves, type StreamedBody } from '#service-kit';
import { CHANGES, ContractReportsService, CONTRACTS, CUSTOMERS } from './contract-reports.service';

@Controller()
export class ContractReportsController {
  constructor(private readonly reports: ContractReportsService) {}

  @Serves(registerCustomers)
  registerCustomers(
    @Input() { body }: InputOf<typeof registerCustomers>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return file ? this.reports.takeFile(CUSTOMERS, file, by) : this.reports.takeList(CUSTOMERS, body.customers, by);
  }

  @Serves(registerContracts)
  registerContracts(
    @Input() { body }: InputOf<typeof registerContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return file ? this.reports.takeFile(CONTRACTS, file, by) : this.reports.takeList(CONTRACTS, body.contracts, by);
  }

  @Serves(changeContracts)
  changeContracts(
    @Input() { body }: InputOf<typeof changeContracts>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() by: string,
  ): Promise<ChangeCounts> {
    return file ? this.reports.takeFile(CHANGES, file, by) : this.reports.takeList(CHANGES, body.changes, by);
  }
}
