import { Controller } from '@nestjs/common';
import {
  type Award,
  type BonusList,
  drawBonusList,
  getBonusList,
  grantBonusList,
  type InputOf,
  listAwards,
  listBonusLists,
  type Page,
  ruleOutAwards,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { Actor, Input, Serves } from '#service-kit';
import { AwardsStore } from './awards.store';
import { BonusListsService } from './bonus-lists.service';
import { BonusListsStore } from './bonus-lists.store';
import { GrantingService } from './granting.service';

@Controller()
export class BonusListsController {
  constructor(
    private readonly database: Database,
    private readonly lists: BonusListsService,
    private readonly granting: GrantingService,
    private readonly awards: AwardsStore,
    private readonly store: BonusListsStore,
  ) {}

  @Serves(drawBonusList)
  draw(@Input() { programId, body }: InputOf<typeof drawBonusList>, @Actor() by: string): Promise<BonusList> {
    return this.lists.draw(programId, body, by);
  }

  @Serves(listBonusLists)
  async list(@Input() { programId }: InputOf<typeof listBonusLists>): Promise<{ items: BonusList[] }> {
    const items: BonusList[] = [];
    for (const list of await this.store.ofProgram(this.database, programId)) {
      items.push(await this.lists.withTotals(this.database, list));
    }
    return { items };
  }

  @Serves(getBonusList)
  async get(@Input() { programId, listId }: InputOf<typeof getBonusList>): Promise<BonusList> {
    return this.lists.withTotals(this.database, await this.lists.load(this.database, programId, listId));
  }

  @Serves(listAwards)
  async listAwards(
    @Input() { programId, listId, after = '', limit }: InputOf<typeof listAwards>,
  ): Promise<Page<Award>> {
    const list = await this.lists.load(this.database, programId, listId);
    const awards = await this.awards.list(this.database, list, after, limit + 1);
    return listAwards.response.parse(toPage(awards, limit, ({ contractId }) => contractId));
  }

  @Serves(ruleOutAwards)
  rule(@Input() input: InputOf<typeof ruleOutAwards>, @Actor() by: string): Promise<BonusList> {
    return this.granting.rule(input, by);
  }

  @Serves(grantBonusList)
  grant(@Input() input: InputOf<typeof grantBonusList>, @Actor() by: string): Promise<BonusList> {
    return this.granting.grant(input, by);
  }
}
