import { Controller } from '@nestjs/common';
import { type ClockState, type InputOf, internalRoutes, type ResponseOf } from '#contracts';
import { Bus } from '#messaging';
import { Clock } from './clock/clock';
import { AnswersAtOnce } from './flush.interceptor';
import { Input, Serves } from './http/serves';
import { ServiceHealth } from './service-health';
import { Workers } from './workers';

/** What the gateway asks of every service. */
@Controller()
export class InternalController {
  constructor(
    private readonly health: ServiceHealth,
    private readonly bus: Bus,
    private readonly workers: Workers,
    private readonly clock: Clock,
  ) {}

  @Serves(internalRoutes.listProblems)
  async listProblems(): Promise<ResponseOf<typeof internalRoutes.listProblems>> {
    return { problems: await this.health.problems() };
  }

  @Serves(internalRoutes.catchUp)
  @AnswersAtOnce()
  async catchUp(
    @Input() { body }: InputOf<typeof internalRoutes.catchUp>,
  ): Promise<ResponseOf<typeof internalRoutes.catchUp>> {
    const signal = AbortSignal.timeout(body.withinMs);
    const isCaughtUp =
      (await this.bus.catchUp(signal)) && (await this.workers.drain(signal)) && (await this.bus.flush(signal));
    if (!isCaughtUp) return { isCaughtUp, awaitsOthers: false, ...(await this.listProblems()) };
    const awaitsOthers = await this.workers.awaitOthers();
    return { isCaughtUp, awaitsOthers, problems: [] };
  }

  @Serves(internalRoutes.getClock)
  getClock(): Promise<ClockState> {
    return this.clock.state();
  }

  @Serves(internalRoutes.advanceClock)
  async advanceClock(@Input() { body }: InputOf<typeof internalRoutes.advanceClock>): Promise<ClockState> {
    await this.clock.advance(body.to);
    return this.clock.state();
  }

  @Serves(internalRoutes.endSimulation)
  async endSimulation(): Promise<ClockState> {
    await this.clock.endSimulation();
    return this.clock.state();
  }
}
