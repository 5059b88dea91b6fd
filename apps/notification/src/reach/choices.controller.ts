import { Controller } from '@nestjs/common';
import {
  beginOwnLineLink,
  type ChannelChoice,
  chooseOwnChannels,
  getChannels,
  getOwnChannels,
  type InputOf,
  type OwnChannelChoice,
  unlinkLine,
  unlinkOwnLine,
} from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { CurrentCustomer, Input, Serves } from '#service-kit';
import { LineApi } from '../line/line-api';
import { LineLinkStore } from '../line/line-link.store';
import { phrase } from '../phrases';
import { ChoiceStore } from './choice.store';
import { Choosing } from './choosing';

@Controller()
export class ChoicesController {
  constructor(
    private readonly database: Database,
    private readonly choices: ChoiceStore,
    private readonly choosing: Choosing,
    private readonly links: LineLinkStore,
    private readonly line: LineApi,
  ) {}

  @Serves(getChannels)
  get(@Input() { customerId }: InputOf<typeof getChannels>): Promise<ChannelChoice> {
    return this.choices.find(this.database, customerId);
  }

  @Serves(unlinkLine)
  async unlink(@Input() input: InputOf<typeof unlinkLine>): Promise<ChannelChoice> {
    await this.choices.forget(this.database, input.customerId);
    return this.get(input);
  }

  @Serves(getOwnChannels)
  async getOwn(@CurrentCustomer() customerId: string): Promise<OwnChannelChoice> {
    const lineAccountId = (await this.line.account())?.id ?? null;
    return { ...(await this.get({ customerId })), offersLine: this.line.isSetUp, lineAccountId };
  }

  @Serves(chooseOwnChannels)
  async chooseOwn(
    @Input() { body }: InputOf<typeof chooseOwnChannels>,
    @CurrentCustomer() customerId: string,
  ): Promise<OwnChannelChoice> {
    await this.choosing.choose(customerId, body);
    return this.getOwn(customerId);
  }

  @Serves(beginOwnLineLink)
  async beginLink(
    @Input() { body: { linkToken } }: InputOf<typeof beginOwnLineLink>,
    @CurrentCustomer() customerId: string,
  ): Promise<{ url: string }> {
    if (!this.line.isSetUp) throw new ConflictError(phrase('line-not-offered'));
    return { url: this.line.linkingPage(linkToken, await this.links.issueNonce(this.database, customerId)) };
  }

  @Serves(unlinkOwnLine)
  async unlinkOwn(@CurrentCustomer() customerId: string): Promise<OwnChannelChoice> {
    await this.choices.forget(this.database, customerId);
    return this.getOwn(customerId);
  }
}
