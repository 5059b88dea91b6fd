import { Controller } from '@nestjs/common';
import {
  advanceClock,
  catchUp,
  type ClockState,
  endSimulation,
  getClock,
  type InputOf,
  internalRoutes,
  type ResponseOf,
  SERVICES,
} from '#contracts';
import { Input, Problem, Serves } from '#service-kit';
import { Services } from './services';

const CATCH_UP_MS = 25_000;

/** What concerns all services at once. */
@Controller()
export class PlatformController {
  constructor(private readonly services: Services) {}

  /**
   * Asks each service, in the order in which facts flow, to finish what has reached it. This ends even under steady
   * traffic. It goes round twice after each close, which starts at settlement, comes back to it, and ends elsewhere.
   */
  @Serves(catchUp)
  async catchUp(@Input() { skipsNotices }: InputOf<typeof catchUp>): Promise<ResponseOf<typeof catchUp>> {
    const deadline = Date.now() + CATCH_UP_MS;
    const services = SERVICES.filter((service) => !skipsNotices || service !== 'notification');
    for (let roundsLeft = 2; roundsLeft > 0; roundsLeft -= 1) {
      for (const service of services) {
        const withinMs = Math.max(deadline - Date.now(), 1);
        const { isCaughtUp, awaitsOthers, problems } = await this.services.call(service, internalRoutes.catchUp, {
          body: { withinMs },
        });
        if (!isCaughtUp || (awaitsOthers && Date.now() > deadline)) return { waitingFor: service, problems };
        if (awaitsOthers) roundsLeft = 3;
      }
    }
    return { waitingFor: null, problems: [] };
  }

  /** The services differ only while a change of time is on its way round, or was cut off. */
  @Serves(getClock)
  async getClock(): Promise<ClockState> {
    const clocks = await Promise.all(
      SERVICES.map((service) => this.services.call(service, internalRoutes.getClock, {})),
    );
    const now = new Date(Math.min(...clocks.map((clock) => Date.parse(clock.now))));
    return { now: now.toISOString(), isSimulated: clocks.every(({ isSimulated }) => isSimulated) };
  }

  @Serves(advanceClock)
  async advanceClock(@Input() { body }: InputOf<typeof advanceClock>): Promise<ClockState> {
    if (!(await this.getClock()).isSimulated) throw new Problem('conflict', 'the platform runs on real time');
    await this.insistOnCatchingUp();
    for (const service of SERVICES) await this.services.call(service, internalRoutes.advanceClock, { body });
    // What the caller sends next must come after the closes that have fallen due, as it would in real time.
    await this.catchUp({ skipsNotices: true });
    return this.getClock();
  }

  @Serves(endSimulation)
  async endSimulation(): Promise<ClockState> {
    await this.insistOnCatchingUp();
    for (const service of SERVICES) await this.services.call(service, internalRoutes.endSimulation, {});
    return this.getClock();
  }

  private async insistOnCatchingUp(): Promise<void> {
    const { waitingFor } = await this.catchUp({ skipsNotices: false });
    if (waitingFor !== null) {
      throw new Problem('unavailable', `time stands still until ${waitingFor} has caught up; try again`);
    }
  }
}
