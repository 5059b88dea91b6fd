import { EntitySchema } from 'typeorm';
import type { BonusList } from '#contracts';
import type { ListedBonus } from '#domain';

export interface StoredList extends Pick<
  BonusList,
  'id' | 'programId' | 'bonusId' | 'targetKw' | 'demand' | 'history'
> {
  readonly rules: ListedBonus;
  readonly closeId: string;
  readonly stage: 'measuring' | 'summing' | 'drawn' | 'granted';
}

export const bonusListEntity = new EntitySchema<StoredList>({
  name: 'bonus_lists',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    bonusId: { type: 'text' },
    rules: { type: 'jsonb' },
    targetKw: { type: 'numeric', nullable: true },
    closeId: { type: 'uuid' },
    stage: { type: 'text' },
    demand: { type: 'jsonb', nullable: true },
    history: { type: 'jsonb' },
  },
});
