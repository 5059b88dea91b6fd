import { Controller } from '@nestjs/common';
import { getLineState, type InputOf, previewLineMessages, type ResponseOf, takeLineEvents, topics } from '#contracts';
import { Database } from '#database';
import type { NoticeKind } from '#domain';
import { Bus } from '#messaging';
import {
  AnswersAtOnce,
  catchUpOn,
  Clock,
  Input,
  Problem,
  ProgramCopies,
  Serves,
  Signed,
  type SignedBody,
} from '#service-kit';
import { phrase } from '../phrases';
import { offeredChannels, remindersOf } from '../reach/routing';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import { Chat } from './chat';
import { LineApi } from './line-api';
import { LineBudget } from './line-budget';
import { LineLinkStore } from './line-link.store';

@Controller()
export class LineController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly rules: SendingRulesStore,
    private readonly line: LineApi,
    private readonly links: LineLinkStore,
    private readonly budget: LineBudget,
    private readonly chat: Chat,
  ) {}

  @Serves(takeLineEvents)
  @AnswersAtOnce()
  async takeEvents(@Signed() signed: SignedBody, @Input() { body }: InputOf<typeof takeLineEvents>): Promise<object> {
    if (!this.line.isSignedByLine(signed)) throw new Problem('forbidden', phrase('not-signed-by-line'));
    for (const event of body.events) await this.chat.follow(event);
    return {};
  }

  @Serves(getLineState)
  async getState(): Promise<ResponseOf<typeof getLineState>> {
    const [account, allowance] = await Promise.all([this.line.checkAccount(), this.budget.allowance()]);
    return { isSetUp: this.line.isSetUp, account, ...(await this.links.countCustomers(this.database)), allowance };
  }

  @Serves(previewLineMessages)
  async preview(
    @Input() { programId, body: { kind, ...audience } }: InputOf<typeof previewLineMessages>,
  ): Promise<ResponseOf<typeof previewLineMessages>> {
    const program = await this.programs.known(programId);
    if (!this.line.isSetUp) return null;
    await catchUpOn(this.bus, [topics.members]);
    const { reminders } = await this.rules.inForce(this.database);
    const { eveningBefore, minutesBefore } = remindersOf(program, reminders);
    const reminded = [eveningBefore, minutesBefore].flatMap((time): NoticeKind[] =>
      time === null ? [] : ['reminder'],
    );
    const kinds: NoticeKind[] = kind === 'call' ? [kind, ...reminded, 'result'] : [kind];
    return {
      sites: await this.links.countSites(
        this.database,
        programId,
        audience.date ?? (await this.clock.today()),
        audience,
      ),
      kinds: kinds.filter((each) => offeredChannels(program, each, reminders).includes('line')),
      allowance: await this.budget.allowance(),
    };
  }
}
