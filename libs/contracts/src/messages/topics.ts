import type { ServiceName } from '../services';

export interface Topic {
  readonly name: string;
  /** The one service that writes it, or the retailer's own systems. */
  readonly writer: ServiceName | 'retailer';
  /** The services that must handle a message before its writer may forget it. None on the retailer's topics. */
  readonly readers: readonly ServiceName[];
  readonly retentionDays: number | 'forever';
}

const RETENTION_DAYS = 14;

function forRetailer(name: string, writer: Topic['writer']): Topic {
  return { name: `setsuden.${name}.v1`, writer, readers: [], retentionDays: RETENTION_DAYS };
}

function internal(name: string, writer: ServiceName, readers: readonly ServiceName[]): Topic {
  return { name: `setsuden.internal.${name}.v1`, writer, readers, retentionDays: RETENTION_DAYS };
}

function forever(topic: Topic): Topic {
  return { ...topic, retentionDays: 'forever' };
}

export const topics = {
  readings: forRetailer('readings', 'retailer'),
  readingRejections: forRetailer('reading-rejections', 'meter-ingestion'),
  contracts: forRetailer('contracts', 'retailer'),
  contractRejections: forRetailer('contract-rejections', 'enrollment'),
  settlementEvents: forever(forRetailer('settlement-events', 'settlement')),
  pointGrants: forever(forRetailer('point-grants', 'settlement')),
  bills: forRetailer('bills', 'retailer'),
  billAnswers: forRetailer('bill-answers', 'settlement'),
  billRejections: forRetailer('bill-rejections', 'settlement'),

  programs: forever(internal('programs', 'enrollment', ['dispatch', 'baseline', 'settlement', 'notification'])),
  members: internal('members', 'enrollment', ['dispatch', 'baseline', 'settlement', 'notification']),
  events: forever(internal('events', 'dispatch', ['meter-ingestion', 'settlement', 'notification'])),
  calls: internal('calls', 'dispatch', ['baseline', 'notification']),
  readingDays: internal('reading-days', 'meter-ingestion', ['baseline']),
  measurements: internal('measurements', 'baseline', ['settlement', 'notification']),
  closes: internal('closes', 'settlement', ['enrollment', 'meter-ingestion']),
  moneyNotices: internal('money-notices', 'settlement', ['notification']),
  bonuses: internal('bonuses', 'settlement', ['enrollment', 'baseline']),
  addresses: internal('addresses', 'notification', ['enrollment']),
} satisfies Record<string, Topic>;
