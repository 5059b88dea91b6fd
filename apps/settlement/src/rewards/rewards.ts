import { Injectable } from '@nestjs/common';
import type { Amounts, EventRecord, Result, RewardExplanation } from '#contracts';
import type { Sql } from '#database';
import { computeReward, Energy, groupBy, type Period, type RewardRules } from '#domain';
import { explainReward, toAmounts } from '#reporting';
import { loadEvents, ProgramCopies } from '#service-kit';

export interface StoredMeasurement extends Pick<Result, 'supplyPoint' | 'status' | 'baselineDays'> {
  readonly eventKey: number;
  readonly contractId: string;
  readonly revision: number;
  readonly parts: number;
  readonly partsPerWh: number;
}

export interface MeasuredEvent extends StoredMeasurement {
  readonly event: EventRecord;
  readonly energy: Energy;
}

/** A reward belongs to a contract, not to the meter: tenants change. */
export interface RewardKey {
  readonly supplyPoint: string;
  readonly contractId: string;
  readonly period: Period;
}

/** What is posted for a reward: its credits added up, with the newest one's revision and explanation. */
export interface Posted extends RewardKey, Amounts {
  readonly revision: number;
  readonly isImported: boolean;
  readonly explanation: RewardExplanation;
}

/** One reward, as the newest measurements give it and as the ledger has it. */
export interface Standing extends RewardKey {
  readonly unit: RewardRules['unit'];
  readonly isImported: boolean;
  readonly earned: Amounts;
  readonly explanation: RewardExplanation;
  readonly posted: Posted | undefined;
}

/** The sites to look at and, beside each, one period or null for all. */
export type Selection = readonly { readonly supplyPoint: string; readonly period: Period | null }[];

const SELECTED = 'unnest($2::text[], $3::text[]) AS selected (supply_point, period)';

@Injectable()
export class Rewards {
  constructor(private readonly programs: ProgramCopies) {}

  /** By site, then by time. */
  async loadMeasurements(sql: Sql, programId: string, selection: Selection): Promise<MeasuredEvent[]> {
    const rows = await sql.rows<StoredMeasurement>(
      `SELECT m.* FROM ${SELECTED}
       JOIN measurements m ON m.program_id = $1 AND m.supply_point = selected.supply_point AND m.status <> 'void'
       JOIN events e ON e.key = m.event_key AND e.period = coalesce(selected.period, e.period)
       ORDER BY m.supply_point, e.ends_at, e.key`,
      parametersOf(programId, selection),
    );
    const eventOf = await loadEvents(
      sql,
      rows.map(({ eventKey }) => eventKey),
    );
    return rows.map((row) => ({ ...row, event: eventOf(row.eventKey), energy: Energy.of(row.parts, row.partsPerWh) }));
  }

  /** Includes a reward that was posted but has lost all its measurements, as when its contract had in fact ended. */
  async standings(
    sql: Sql,
    programId: string,
    selection: Selection,
    measurements: readonly MeasuredEvent[],
  ): Promise<Standing[]> {
    const posted = new Map((await loadPosted(sql, programId, selection)).map((each) => [idOf(each), each]));
    const keyOf = ({ supplyPoint, contractId, event }: MeasuredEvent): RewardKey => ({
      supplyPoint,
      contractId,
      period: event.period,
    });
    const standings: Standing[] = [];

    const add = async (
      { supplyPoint, contractId, period }: RewardKey,
      isImported: boolean,
      events: readonly MeasuredEvent[],
    ): Promise<void> => {
      // Where a period spans versions of its program, the newest among its events rounds and taxes it.
      const programVersion = Math.max(1, ...events.map(({ event }) => event.programVersion));
      const { reward: rules } = await this.programs.of({ programId, programVersion });
      const quantities = events.map(({ event, energy }) => ({ eventId: event.id, unitPrice: event.unitPrice, energy }));
      const reward = computeReward(rules, quantities);
      const key = { supplyPoint, contractId, period };
      const explanation = explainReward(rules, quantities, reward);
      standings.push({
        ...key,
        unit: rules.unit,
        isImported,
        earned: toAmounts(reward),
        explanation,
        posted: posted.get(idOf(key)),
      });
    };

    const groups = groupBy(measurements, (measurement) => idOf(keyOf(measurement)));
    for (const events of groups.values()) await add(keyOf(events[0]), events[0].event.isImported, events);
    for (const [id, orphan] of posted) if (!groups.has(id)) await add(orphan, orphan.isImported, []);
    return standings;
  }
}

function idOf({ supplyPoint, period, contractId }: RewardKey): string {
  return `${supplyPoint} ${period} ${contractId}`;
}

function parametersOf(programId: string, selection: Selection): unknown[] {
  return [programId, selection.map(({ supplyPoint }) => supplyPoint), selection.map(({ period }) => period)];
}

function loadPosted(sql: Sql, programId: string, selection: Selection): Promise<Posted[]> {
  return sql.rows(
    `SELECT c.supply_point, c.period, c.contract_id, max(revision) AS revision, bool_and(is_imported) AS is_imported,
       trim_scale(sum(kwh)) AS kwh, trim_scale(sum(amount)) AS amount, trim_scale(sum(tax)) AS tax,
       (array_agg(explanation ORDER BY revision DESC))[1] AS explanation
     FROM ${SELECTED}
     JOIN credits c ON c.program_id = $1 AND c.supply_point = selected.supply_point AND c.period = coalesce(selected.period, c.period)
     GROUP BY c.supply_point, c.period, c.contract_id`,
    parametersOf(programId, selection),
  );
}
