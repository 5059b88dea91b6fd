import { Controller } from '@nestjs/common';
import {
  type Award,
  type BonusList,
  drawBonusList,
  getBonusList,
  type InputOf,
  listAwards,
  type Page,
  toPage,
} from '#contracts';
import { Database, insertRows } from '#database';
import {
  CAMPAIGN,
  ConflictError,
  Decimal,
  InputError,
  isListed,
  type ListedBonus,
  type Program,
  withEvents,
} from '#domain';
import { Actor, Clock, Input, refuseIfDifferent, Serves } from '#service-kit';
import { Closes, CLOSES_LOCK, isCampaignOver } from '../closes/closes';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { AWARDS, findList, loadList, showList, type StoredList } from './lists';

type ListInput = InputOf<typeof drawBonusList>['body'];

@Controller()
export class BonusListsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly closes: Closes,
  ) {}

  @Serves(drawBonusList)
  draw(@Input() { programId, body }: InputOf<typeof drawBonusList>, @Actor() by: string): Promise<BonusList> {
    const wanted = { ...body, targetKw: body.targetKw && new Decimal(body.targetKw).toFixed() };
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const earlier = await findList(tx, programId, body.id);
      if (earlier !== undefined) {
        refuseIfDifferent<ListInput>(earlier, wanted, `list ${body.id}`);
        return showList(tx, earlier);
      }

      const catalog = await Catalog.load(tx);
      const rules = rulesFor(withEvents(catalog.programOn(programId)), body);
      if (!(await isCampaignOver(tx, catalog, programId))) {
        throw new ConflictError('the campaign must be closed first', 'bonusId');
      }

      const close = await this.closes.open(tx, { programId, kind: 'bonus-list', periods: [CAMPAIGN], requestedBy: by });
      const history = [await this.clock.record(tx, { by, action: 'draw', reason: null })];
      const list: StoredList = {
        ...wanted,
        programId,
        rules,
        closeId: close.id,
        stage: 'measuring',
        demand: null,
        history,
      };
      await insertRows(tx, 'bonus_lists', [list]);
      return showList(tx, list);
    });
  }

  @Serves(getBonusList)
  async get(@Input() { programId, listId }: InputOf<typeof getBonusList>): Promise<BonusList> {
    return showList(this.database, await loadList(this.database, programId, listId));
  }

  @Serves(listAwards)
  async listAwards(
    @Input() { programId, listId, after = '', limit }: InputOf<typeof listAwards>,
  ): Promise<Page<Award>> {
    await loadList(this.database, programId, listId);
    const awards = await this.database.rows<Award>(
      `SELECT * FROM ${AWARDS} WHERE contract_id > $3 ORDER BY contract_id LIMIT $4`,
      [programId, listId, after, limit + 1],
    );
    return listAwards.response.parse(toPage(awards, limit, ({ contractId }) => contractId));
  }
}

function rulesFor({ id, bonuses }: Program, { bonusId, targetKw }: ListInput): ListedBonus {
  const rules = bonuses.find((bonus) => bonus.id === bonusId);
  if (rules === undefined) {
    throw new InputError(
      `${id} has no such bonus; it has ${bonuses.map((bonus) => bonus.id).join(', ') || 'none'}`,
      'bonusId',
    );
  }
  if (!isListed(rules)) throw new InputError(`${bonusId} is paid by itself, and has no list`, 'bonusId');
  const needsTarget = rules.rule === 'ranking' && rules.needsDemandWithinTarget;
  if (needsTarget === (targetKw !== null)) return rules;
  throw new InputError(needsTarget ? `is required for ${bonusId}` : `plays no part in ${bonusId}`, 'targetKw');
}
