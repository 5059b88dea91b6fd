import { Injectable } from '@nestjs/common';
import { type catchUp, type ClockState, internalRoutes, type ResponseOf, SERVICES } from '#contracts';
import type { Language } from '#i18n';
import { Problem, sharedPhrase } from '#service-kit';
import { phrase } from '../phrases';
import { nameOfService } from '../services/service-problems';
import { ServicesClient } from '../services/services-client';

const CATCH_UP_MS = 25_000;

/** What concerns all services at once. */
@Injectable()
export class PlatformService {
  constructor(private readonly services: ServicesClient) {}

  /**
   * Asks each service, in the order in which facts flow, to finish what has reached it. This ends even under steady
   * traffic. It goes round twice after each close, which starts at settlement, comes back to it, and ends elsewhere.
   */
  async catchUp({ skipsNotices }: { skipsNotices: boolean }): Promise<ResponseOf<typeof catchUp>> {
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
  async readClock(): Promise<ClockState> {
    const clocks = await Promise.all(
      SERVICES.map((service) => this.services.call(service, internalRoutes.getClock, {})),
    );
    const now = new Date(Math.min(...clocks.map((clock) => Date.parse(clock.now))));
    return { now: now.toISOString(), isSimulated: clocks.every(({ isSimulated }) => isSimulated) };
  }

  async advanceClock(to: string, language: Language): Promise<ClockState> {
    if (!(await this.readClock()).isSimulated) throw new Problem('conflict', sharedPhrase('clock-is-real'));
    await this.insistOnCatchingUp();
    for (const service of SERVICES) {
      await this.services.call(service, internalRoutes.advanceClock, { body: { to } }, { language });
    }
    // What the caller sends next must come after the closes that have fallen due, as it would in real time.
    await this.catchUp({ skipsNotices: true });
    return this.readClock();
  }

  async endSimulation(language: Language): Promise<ClockState> {
    await this.insistOnCatchingUp();
    for (const service of SERVICES) await this.services.call(service, internalRoutes.endSimulation, {}, { language });
    return this.readClock();
  }

  private async insistOnCatchingUp(): Promise<void> {
    const { waitingFor } = await this.catchUp({ skipsNotices: false });
    if (waitingFor !== null) {
      throw new Problem('unavailable', phrase('time-stands-still', { service: nameOfService(waitingFor) }));
    }
  }
}
