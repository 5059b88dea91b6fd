import { Controller } from '@nestjs/common';
import { getLedger, type InputOf, type ResponseOf } from '#contracts';
import { Input, Serves } from '#service-kit';
import { LedgerReading } from './ledger-reading';

@Controller()
export class LedgerController {
  constructor(private readonly reading: LedgerReading) {}

  @Serves(getLedger)
  get(@Input() { contractId }: InputOf<typeof getLedger>): Promise<ResponseOf<typeof getLedger>> {
    return this.reading.of(contractId);
  }
}
