import { Module } from '@nestjs/common';
import { PaymentHoldController } from './payment-hold.controller';
import { PaymentHoldService } from './payment-hold.service';
import { PaymentHoldStore } from './payment-hold.store';
import { PaymentsWaitingGauge } from './payments-waiting.gauge';

@Module({
  controllers: [PaymentHoldController],
  providers: [PaymentHoldService, PaymentHoldStore, PaymentsWaitingGauge],
  exports: [PaymentHoldService],
})
export class PaymentHoldModule {}
