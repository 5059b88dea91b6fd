import { EntitySchema } from 'typeorm';

/** An operator's word on one contract, which holds for every list of the bonus. */
export interface Ruling {
  readonly programId: string;
  readonly bonusId: string;
  readonly contractId: string;
  readonly isRuledOut: boolean;
  readonly reason: string;
}

export const rulingEntity = new EntitySchema<Ruling>({
  name: 'rulings',
  columns: {
    programId: { type: 'text', primary: true },
    bonusId: { type: 'text', primary: true },
    contractId: { type: 'text', collation: 'C', primary: true },
    isRuledOut: { type: 'boolean' },
    reason: { type: 'text' },
  },
});
