import { Controller } from '@nestjs/common';
import { type BonusList, grantBonusList, type InputOf, ruleOutAwards } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { ConflictError, inChunks, type IsoDate } from '#domain';
import { Outbox } from '#messaging';
import { Actor, Clock, Input, placedIn, refuseIfAny, repeatedKeys, Serves, takeEach } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { CONTRACTS_PER_STEP, Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { tellMembers } from '../statements/notices';
import { type DueAward, findDueAwards } from './due-awards';
import { grantAwards } from './grants';
import { AWARDS, changeList, loadList, showList, type StoredAward, type StoredList } from './lists';

@Controller()
export class GrantingController {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly ledger: Ledger,
  ) {}

  @Serves(ruleOutAwards)
  rule(@Input() input: InputOf<typeof ruleOutAwards>, @Actor() by: string): Promise<BonusList> {
    const { rulings } = input.body;
    refuseIfAny(
      'invalid-input',
      repeatedKeys(placedIn('rulings', rulings), ({ contractId }) => contractId),
    );

    return this.onDrawnList(input, async (tx, list) => {
      const { programId, bonusId } = list;
      const statuses = new Map((await loadAwards(tx, list)).map(({ contractId, status }) => [contractId, status]));
      takeEach(placedIn('rulings', rulings), ({ contractId }) => {
        const status = statuses.get(contractId);
        if (status === undefined) throw new ConflictError(`${contractId} is not on this list`, 'contractId');
        if (status.startsWith('granted')) {
          throw new ConflictError(`${contractId} has been granted it; propose a clawback`, 'contractId');
        }
      });

      await insertRows(
        tx,
        'rulings',
        rulings.map((ruling) => ({ programId, bonusId, ...ruling })),
        'ON CONFLICT (program_id, bonus_id, contract_id) DO UPDATE SET (is_ruled_out, reason) = (excluded.is_ruled_out, excluded.reason)',
      );
      const at = (await this.clock.now(tx)).toISOString();
      const entries = rulings.map(({ contractId, isRuledOut, reason }) => ({
        at,
        by,
        action: `rule ${contractId} ${isRuledOut ? 'out' : 'in'}`,
        reason,
      }));
      return changeList(tx, list, {}, ...entries);
    });
  }

  @Serves(grantBonusList)
  grant(@Input() input: InputOf<typeof grantBonusList>, @Actor() by: string): Promise<BonusList> {
    const reason = input.body.reasonDespiteMissingReadings;
    return this.onDrawnList(input, async (tx, list) => {
      if (list.stage === 'granted') return list;
      const today = await this.clock.today(tx);
      (await Catalog.load(tx)).assertHasCutOver(list.programId, today);
      await assertMayBeGranted(tx, list, reason);

      for (const awards of inChunks(await retestAwards(tx, list, today), CONTRACTS_PER_STEP)) {
        const contractIds = awards.map(({ contractId }) => contractId);
        const notices = await this.ledger.edit(tx, contractIds, (books) => grantAwards(tx, books, list, awards));
        await this.outbox.add(tx, tellMembers(notices));
      }
      return changeList(tx, list, { stage: 'granted' }, await this.clock.record(tx, { by, action: 'grant', reason }));
    });
  }

  private onDrawnList(
    { programId, listId }: { programId: string; listId: string },
    work: (tx: Transaction, list: StoredList) => Promise<StoredList>,
  ): Promise<BonusList> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const list = await loadList(tx, programId, listId);
      if (list.stage !== 'drawn' && list.stage !== 'granted') {
        throw new ConflictError(`list ${listId} is not drawn up yet`);
      }
      return showList(tx, await work(tx, list));
    });
  }
}

function loadAwards(tx: Transaction, { programId, id }: StoredList): Promise<StoredAward[]> {
  return tx.rows(`SELECT * FROM ${AWARDS} ORDER BY contract_id`, [programId, id]);
}

/** Conditions are tested at the grant. In a ranking, one who drops out leaves a place to someone who is not on the list. */
async function retestAwards(tx: Transaction, list: StoredList, today: IsoDate): Promise<StoredAward[]> {
  const keyOf = ({ contractId, amount }: DueAward): string => `${contractId} ${amount}`;
  const due = new Set((await findDueAwards(tx, list, today)).map(keyOf));
  const awards = await loadAwards(tx, list);
  const isDue = (award: DueAward): boolean => due.has(keyOf(award));

  if (list.rules.rule === 'ranking' && (awards.length !== due.size || !awards.every(isDue))) {
    throw new ConflictError(`the winners have changed since list ${list.id} was drawn up; draw a new one`);
  }
  return awards.map((award) =>
    award.status === 'listed' && !isDue(award) ? { ...award, status: 'no-longer-eligible' } : award,
  );
}

async function assertMayBeGranted(tx: Transaction, list: StoredList, reason: string | null): Promise<void> {
  const { programId, bonusId, rules, demand } = list;
  if (demand?.isWithinTarget === false) {
    throw new ConflictError(`the combined demand reached ${demand.peakKw} kW, above the target, so there is no prize`);
  }
  if (demand !== null && demand.missingReadings > 0 && reason === null) {
    throw new ConflictError(
      `is required: the demand may have exceeded the target, as readings are missing (${demand.missingReadings}); or send them and draw a new list`,
      'reasonDespiteMissingReadings',
    );
  }
  const earlier = await tx.row<{ id: string }>(
    `SELECT id FROM bonus_lists WHERE program_id = $1 AND bonus_id = $2 AND stage = 'granted'`,
    [programId, bonusId],
  );
  if (rules.rule === 'ranking' && earlier !== undefined) {
    throw new ConflictError(`${bonusId} has been granted from list ${earlier.id}`);
  }
}
