import { Controller } from '@nestjs/common';
import { eraseCustomer, type InputOf, type ResponseOf } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ErasureService } from './erasure.service';

@Controller()
export class ErasureController {
  constructor(private readonly erasure: ErasureService) {}

  @Serves(eraseCustomer)
  async erase(
    @Input() { customerId, body }: InputOf<typeof eraseCustomer>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof eraseCustomer>> {
    return { contractIds: await this.erasure.erase(customerId, body.reason, by) };
  }
}
