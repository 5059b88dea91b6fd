import { at, InputError, MISSING } from '#domain';
import { asKey } from '../../cells/text';
import { childOf, type XmlElement } from '../../files/xml';
import type { Inspection } from '../../inspection';
import { linePlace } from '../../places';
import type { ReadingRun } from '../reading-run';
import type { SiteKeys } from '../site-keys';
import { field, parseDate, parseSlot, TAG, textOf, whOf } from './fields';
import { MeterSums, type MeterValue } from './meter-sums';

const HAS_VALUE = '0';

/** The records of a one-slot or a daily message. Each has one meter's value, and neither its slot nor its date. */
export class MeterRecords {
  private readonly sums = new MeterSums();
  /** Values wait here until the element around them has closed, and its slot is known. */
  private waiting: MeterValue[] = [];

  constructor(
    private readonly inspection: Inspection,
    private readonly sites: SiteKeys,
    private readonly isLowVoltage: boolean,
  ) {}

  get waitingCount(): number {
    return this.waiting.length;
  }

  add(record: XmlElement): void {
    const site = field(record, TAG.supplyPoint, this.sites.parse);
    const [own, other] = this.isLowVoltage
      ? [TAG.lowVoltageKwh, TAG.highVoltageKwh]
      : [TAG.highVoltageKwh, TAG.lowVoltageKwh];
    const tag = textOf(record, own) === '' && textOf(record, other) !== '' ? other : own;
    const wh = field(record, TAG.result, String) === HAS_VALUE ? whOf(record, tag, this.inspection) : MISSING;
    this.waiting.push({ site, meter: meterOf(record), wh, line: record.line });
  }

  /** A meter whose record is left out still counts, so that the site's other meters do not pass for its whole use. */
  addWithoutValue(record: XmlElement): void {
    if (childOf(record, TAG.controlNumber) === undefined) return;
    const meter = at(linePlace(record.line), () => meterOf(record));
    try {
      const site = this.sites.parse(textOf(record, TAG.supplyPoint));
      this.waiting.push({ site, meter, wh: MISSING, line: record.line });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** Gives the waiting values the slot of the element around them. */
  placeIn(around: XmlElement): void {
    const values = this.waiting;
    this.waiting = [];
    const slot = field(around, TAG.slot, parseSlot);
    for (const value of values) {
      try {
        this.sums.add(value, slot);
      } catch (error) {
        this.inspection.reject(value.line, error);
      }
    }
  }

  /** Hands over the sites' readings, on the date of the message's body. */
  take(body: XmlElement): ReadingRun[] {
    if (this.sums.isEmpty) return [];
    return this.sums.take(field(body, TAG.date, parseDate), (warning) => this.inspection.warn(warning));
  }
}

function meterOf(record: XmlElement): string {
  return at(TAG.controlNumber, () => asKey(textOf(record, TAG.controlNumber)));
}
