import { formatSlotStart, SLOTS_PER_DAY } from '#domain';
import type { Phrase } from '#i18n';
import type { Edge } from '../cells/times';
import type { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { Midnights } from './midnights';
import { phrase } from './phrases';
import type { StampColumns } from './stamp-columns';
import type { Stamp } from './stamps';

export interface SiteStamp extends Stamp {
  readonly site: string | undefined;
}

const slotOf = (tick: number): number => ((tick % SLOTS_PER_DAY) + SLOTS_PER_DAY) % SLOTS_PER_DAY;

/**
 * Whether a long table's times are starts or ends. Where neither its header nor its sender says, only its first and
 * last time can tell. It is then read as its first rows suggest, and refused at its end unless that has proved right.
 */
export class Labels {
  readonly edge: Edge;
  private isProved: boolean;
  private readonly span = new Span();
  private readonly midnights: Midnights | undefined;

  constructor(
    private readonly inspection: Inspection,
    kind: StampColumns['kind'],
    sample: readonly SiteStamp[],
  ) {
    const shown = sample.find(({ edge }) => edge !== undefined)?.edge;
    const known = inspection.agree('labels', kind === 'start' || kind === 'end' ? kind : shown);
    const first = new Span(sample);
    this.edge = known ?? first.edge ?? (slotOf(first.earliest?.tick ?? 0) === 1 ? 'end' : 'start');
    this.isProved = known !== undefined;
    inspection.understanding.labels =
      kind === 'code' ? 'code' : kind === 'time' && shown === 'start' ? 'range' : this.edge;
    if (known !== 'start') {
      this.midnights = new Midnights(sample.map(({ site, writtenTick }) => ({ site, tick: writtenTick })));
    }
  }

  /** The tick at which a row's half hour starts. Undefined for 24:00 among starts. */
  startOf(site: string, stamp: Stamp): number | undefined {
    if (stamp.edge === 'start') return stamp.tick;
    if (this.midnights?.endsItsDate(site, stamp.writtenTick) === true && stamp.edge === undefined) {
      if (this.isProved) return stamp.tick + SLOTS_PER_DAY - 1;
      throw this.unclear(phrase('midnight-may-end-day'));
    }
    if (!this.isProved) {
      this.span.add(stamp);
      if (stamp.edge === 'end' && this.edge === 'start') {
        throw this.unclear(phrase('end-among-starts'));
      }
      this.isProved = stamp.edge === 'end';
    }
    if (this.edge === 'end') return stamp.tick - 1;
    return stamp.edge === undefined ? stamp.tick : undefined;
  }

  finish(): void {
    const { earliest, latest, edge } = this.span;
    if (this.isProved || earliest === undefined || latest === undefined) return;
    const range = { first: formatSlotStart(0, earliest.tick), last: formatSlotStart(0, latest.tick) };
    if (edge !== this.edge) throw this.unclear(phrase('labels-unclear', range));
    if (edge === 'end') this.inspection.warn(phrase('times-read-as-ends', range));
  }

  private unclear(what: Phrase): FileError {
    return this.inspection.unclear(what, 'labels', ['start', 'end']);
  }
}

class Span {
  earliest: Stamp | undefined;
  latest: Stamp | undefined;

  constructor(stamps: readonly Stamp[] = []) {
    for (const stamp of stamps) this.add(stamp);
  }

  add(stamp: Stamp): void {
    if (stamp.tick < (this.earliest?.tick ?? Infinity)) this.earliest = stamp;
    if (stamp.tick > (this.latest?.tick ?? -Infinity)) this.latest = stamp;
  }

  /** Whole days run from 00:00 to 23:30, or from 00:30 to 00:00: in Japan, or by the file's own clock. */
  get edge(): Edge | undefined {
    const { earliest, latest } = this;
    if (earliest === undefined || latest === undefined) return undefined;
    const isDayOrMore = latest.tick - earliest.tick >= SLOTS_PER_DAY - 1;
    const edgeBy = (clock: 'tick' | 'writtenTick'): Edge | undefined => {
      const [first, last] = [slotOf(earliest[clock]), slotOf(latest[clock])];
      if (first === 1) return last === 0 ? 'end' : undefined;
      return (first === 0 && last !== 0) || (last === SLOTS_PER_DAY - 1 && isDayOrMore) ? 'start' : undefined;
    };
    return edgeBy('tick') ?? edgeBy('writtenTick');
  }
}
