import { MISSING } from '#domain';
import { childOf, childrenOf, type XmlElement } from '../../files/xml';
import type { Inspection } from '../../inspection';
import type { ReadingRun } from '../reading-run';
import type { SiteKeys } from '../site-keys';
import { field, parseDate, parseSlot, TAG, textOf, whOf } from './fields';
import { phrase } from './phrases';

const [NOT_PROVIDED, PARTIAL_SUPPLY] = ['1', '2'];

export function isConfirmed(record: XmlElement): boolean {
  return (childOf(record, TAG.provision) ?? childOf(record, 'JPM00013')) !== undefined;
}

/** A record of confirmed values holds all the days of one supply point. */
export function readConfirmed(record: XmlElement, inspection: Inspection, sites: SiteKeys): ReadingRun[] {
  if (textOf(record, TAG.provision) === NOT_PROVIDED) {
    inspection.passOver(record.line, phrase('values-not-provided', { site: textOf(record, TAG.supplyPoint) }));
    return [];
  }

  const site = field(record, TAG.supplyPoint, sites.parse);
  const tag = textOf(record, TAG.supplyType) === PARTIAL_SUPPLY ? TAG.partialKwh : TAG.confirmedKwh;
  return childrenOf(record, 'JPM00013', 'JPMR00013').flatMap((date) => {
    const day = field(date, TAG.confirmedDate, parseDate);
    return childrenOf(date, 'JPM00014', 'JPMR00014').map((value) => ({
      site,
      day,
      firstSlot: field(value, TAG.slot, parseSlot),
      wh: [textOf(value, tag) === '' ? MISSING : whOf(value, tag, inspection)],
      line: value.line,
    }));
  });
}
