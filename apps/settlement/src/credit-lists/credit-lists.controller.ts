import { Controller } from '@nestjs/common';
import {
  type CreditList,
  decideCreditList,
  type InputOf,
  listCreditLists,
  type ListedCredit,
  listedCreditSchema,
  listListedCredits,
  loadCreditList,
  type Page,
  type Signer,
} from '#contracts';
import { Database } from '#database';
import {
  BodyStream,
  CurrentSigner,
  found,
  Input,
  ProgramCopies,
  Serves,
  type StreamedBody,
  withRecords,
} from '#service-kit';
import { CreditListsStore } from './credit-lists.store';
import { ListDeciding } from './list-deciding';
import { ListLoading } from './list-loading';
import { phrase } from './phrases';

@Controller()
export class CreditListsController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly loading: ListLoading,
    private readonly deciding: ListDeciding,
    private readonly store: CreditListsStore,
  ) {}

  @Serves(loadCreditList)
  async load(
    @Input() input: InputOf<typeof loadCreditList>,
    @BodyStream() file: StreamedBody | undefined,
    @CurrentSigner() signer: Signer,
  ): Promise<CreditList> {
    const list = await withRecords(file ?? { list: 'rows', values: input.body.rows }, listedCreditSchema, (batches) =>
      this.loading.load(input, batches, signer),
    );
    return loadCreditList.response.parse(list);
  }

  @Serves(listCreditLists)
  async list(@Input() input: InputOf<typeof listCreditLists>): Promise<Page<CreditList>> {
    await this.programs.known(input.programId);
    return listCreditLists.response.parse(await this.store.list(this.database, input));
  }

  @Serves(listListedCredits)
  async listRows(
    @Input() { programId, listId, ...cursor }: InputOf<typeof listListedCredits>,
  ): Promise<Page<ListedCredit>> {
    const key = { programId, listId };
    found(await this.store.find(this.database, key), phrase('credit-list-not-found', key));
    return listListedCredits.response.parse(await this.store.listCredits(this.database, key, cursor));
  }

  @Serves(decideCreditList)
  async decide(@Input() input: InputOf<typeof decideCreditList>, @CurrentSigner() signer: Signer): Promise<CreditList> {
    return decideCreditList.response.parse(await this.deciding.decide(input, signer));
  }
}
