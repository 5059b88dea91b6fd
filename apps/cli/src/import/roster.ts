import { shardOf, standInContractId } from '#contracts';
import { type Day, groupBy } from '#domain';
import type { EventSites, ListedEvent, ListedMember } from '#meter-files';

interface PlannedCall {
  readonly eventId: string;
  readonly supplyPoint: string;
  readonly contractId: string;
}

interface RosterSources {
  readonly events: readonly ListedEvent[];
  readonly sitesWithReadings: ReadonlySet<string>;
  readonly members: readonly ListedMember[] | undefined;
  readonly calls: EventSites | undefined;
}

/** Who was called to each event, and under which contract: as the calls say, else all members, else all sites. */
export class Roster {
  /** Those that need a stand-in contract for at least one call. */
  readonly sitesWithoutContract = new Set<string>();
  readonly calledSites = new Set<string>();
  callCount = 0;
  private readonly membersBySite: ReadonlyMap<string, readonly ListedMember[]>;
  private readonly eventsById: ReadonlyMap<string, ListedEvent>;

  constructor(private readonly sources: RosterSources) {
    const { events, sitesWithReadings, members, calls } = sources;
    this.membersBySite = groupBy(members ?? [], ({ supplyPoint }) => supplyPoint);
    this.eventsById = new Map(events.map((event) => [event.id, event]));

    const listed = calls && [...calls.values()].flatMap((sites) => [...sites.keys()]);
    for (const site of new Set(listed ?? (members ? this.membersBySite.keys() : sitesWithReadings))) {
      for (const { contractId } of this.callsTo(site)) {
        this.callCount += 1;
        this.calledSites.add(site);
        if (contractId === standInContractId(site)) this.sitesWithoutContract.add(site);
      }
    }
  }

  /** Site by site, so that a site's past event days arrive together, and shard by shard, so that a block's do. */
  *calls(): Generator<PlannedCall> {
    for (const site of inOrderOfShards(this.calledSites)) yield* this.callsTo(site);
  }

  isCalled(eventId: string, site: string): boolean {
    const { sitesWithReadings, members, calls } = this.sources;
    if (calls !== undefined) return calls.get(eventId)?.has(site) === true;
    if (members === undefined) return sitesWithReadings.has(site);
    const day = this.eventsById.get(eventId)?.day ?? NaN;
    const member = this.suppliedOn(day, site);
    return member !== undefined && isWithin(day, member.memberStart, member.memberEnd);
  }

  private callsTo(supplyPoint: string): PlannedCall[] {
    return this.sources.events
      .filter(({ id }) => this.isCalled(id, supplyPoint))
      .map(({ id, day }) => ({
        eventId: id,
        supplyPoint,
        contractId: this.suppliedOn(day, supplyPoint)?.contractId ?? standInContractId(supplyPoint),
      }));
  }

  private suppliedOn(day: Day, site: string): ListedMember | undefined {
    return this.membersBySite.get(site)?.find(({ supplyStart, supplyEnd }) => isWithin(day, supplyStart, supplyEnd));
  }
}

export function inOrderOfShards(sites: Iterable<string>): string[] {
  return [...groupBy(sites, shardOf).values()].flat();
}

function isWithin(day: Day, start: Day, end: Day | undefined): boolean {
  return day >= start && day < (end ?? Infinity);
}
