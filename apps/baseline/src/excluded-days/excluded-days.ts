import { EntitySchema } from 'typeorm';
import type { Exclusion } from '#contracts';
import type { Sql } from '#database';
import { type Day, parseDay } from '#domain';

export interface StoredExclusion extends Exclusion {
  readonly programId: string;
}

export const exclusionEntity = new EntitySchema<StoredExclusion>({
  name: 'excluded_days',
  columns: {
    programId: { type: 'text', primary: true, name: 'program_id' },
    id: { type: 'text', primary: true },
    date: { type: 'date' },
    areas: { type: 'text', array: true, nullable: true },
    supplyPoints: { type: 'text', array: true, nullable: true, name: 'supply_points' },
    isLifted: { type: 'boolean', name: 'is_lifted' },
    history: { type: 'jsonb' },
  },
});

export async function loadExcludedDays(sql: Sql): Promise<(programId: string, supplyPoint: string) => Set<Day>> {
  const exclusions = (await sql.entities.findBy(exclusionEntity, { isLifted: false })).map((exclusion) => ({
    ...exclusion,
    sites: exclusion.supplyPoints && new Set(exclusion.supplyPoints),
  }));
  return (programId, supplyPoint) =>
    new Set(
      exclusions
        .filter((exclusion) => exclusion.programId === programId)
        .filter(
          ({ areas, sites }) => (areas?.includes(supplyPoint.slice(0, 2)) ?? true) && (sites?.has(supplyPoint) ?? true),
        )
        .map(({ date }) => parseDay(date)),
    );
}
