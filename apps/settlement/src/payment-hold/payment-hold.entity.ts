import { EntitySchema } from 'typeorm';

/** One row at most. */
export const paymentHoldEntity = new EntitySchema<{ isTheOne: boolean; isHeld: boolean; reason: string }>({
  name: 'payment_hold',
  columns: {
    isTheOne: { type: 'boolean', primary: true, default: true },
    isHeld: { type: 'boolean' },
    reason: { type: 'text' },
  },
});
