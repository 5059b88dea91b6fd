import { Controller } from '@nestjs/common';
import {
  type Award,
  type BonusList,
  drawBonusList,
  getBonusList,
  grantBonusList,
  type InputOf,
  listAwards,
  type Page,
  ruleOutAwards,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { Actor, Input, Serves } from '#service-kit';
import { AwardsStore } from './awards.store';
import { BonusListsService } from './bonus-lists.service';
import { GrantingService } from './granting.service';

@Controller()
export class BonusListsController {
  constructor(
    private readonly database: Database,
    private readonly lists: BonusListsService,
    private readonly granting: GrantingService,
    private readonly awards: AwardsStore,
  ) {}

  @Serves(drawBonusList)
  draw(@Input() { programId, body }: InputOf<typeof drawBonusList>, @Actor() by: string): Promise<BonusList> {
    return this.lists.draw(programId, body, by);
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
