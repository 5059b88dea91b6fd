import { EntitySchema } from 'typeorm';

export const clockEntity = new EntitySchema<{ isOnlyRow: true; simulatedNow: Date | null }>({
  name: 'clock',
  columns: {
    isOnlyRow: { type: 'boolean', primary: true },
    simulatedNow: { type: 'timestamptz', nullable: true },
  },
});
