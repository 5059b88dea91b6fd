import { Injectable } from '@nestjs/common';
import { type Lost, type Outgoing, shardOf, topics } from '#contracts';
import type { Transaction } from '#database';
import { groupBy, parseDay } from '#domain';
import { type Address, BlockAnnouncer, blockOf, findAddresses, loadEvents, ProgramCopies } from '#service-kit';
import { announceMeasurements, summarise } from './announcements';
import { CalledSites } from './called-sites';
import { MeasurementsStore } from './measurements.store';
import { unpackWorkings } from './packed-workings';
import { SiteHistoriesStore } from './site-histories.store';

@Injectable()
export class MeasurementsAnnouncer extends BlockAnnouncer {
  readonly topic = topics.measurements;

  constructor(
    private readonly programs: ProgramCopies,
    private readonly calledSites: CalledSites,
    private readonly histories: SiteHistoriesStore,
    private readonly measurements: MeasurementsStore,
  ) {
    super();
  }

  async announce(tx: Transaction, lost: Lost): Promise<Outgoing[]> {
    const messages: Outgoing[][] = [];
    for (const addresses of groupBy((await findAddresses(tx, lost.supplyPoints)).values(), blockOf).values()) {
      messages.push(await this.announceBlock(tx, addresses, lost));
    }
    return messages.flat();
  }

  private async announceBlock(tx: Transaction, addresses: readonly Address[], lost: Lost): Promise<Outgoing[]> {
    const eventKeys = await this.measurements.findEventKeys(tx, addresses, lost);
    const wanted = eventKeys.flatMap((eventKey) => addresses.map((address) => ({ address, eventKey })));
    const callOf = await this.calledSites.load(tx, wanted);
    const newest = (await this.measurements.loadNewest(tx, wanted)).all.flatMap((measurement) => {
      const call = callOf(measurement);
      return call === undefined ? [] : { ...call, ...measurement };
    });
    if (newest.length === 0) return [];
    const eventOf = await loadEvents(tx, eventKeys);
    const siteOf = await this.histories.loadSites(tx, newest, eventOf);
    const messages: Outgoing[] = [];

    for (const alike of groupBy(newest, ({ eventKey }) => eventKey).values()) {
      const [{ eventKey, supplyPoint }] = alike;
      const event = eventOf(eventKey);
      const program = await this.programs.of(event);
      const summaries = alike.map(({ revision, workings, ...call }) =>
        summarise(program, parseDay(event.date), {
          // What had changed was said in the lost message alone.
          call: { ...call, causes: [] },
          site: siteOf(call),
          revision,
          measurement: unpackWorkings(workings),
        }),
      );
      messages.push(...announceMeasurements(shardOf(supplyPoint), event, program, summaries));
    }
    return messages;
  }
}
