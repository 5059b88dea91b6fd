import type { ServiceName } from '../services';

export interface Topic {
  readonly name: string;
  /** For the topics that the retailer's systems use. */
  readonly summary?: string;
  /** The one service that writes it, or the retailer's own systems. */
  readonly writer: ServiceName | 'retailer';
  /** The services that must handle a message before its writer may forget it. None on the retailer's topics. */
  readonly readers: readonly ServiceName[];
  readonly retentionDays: number | 'forever';
}

const RETENTION_DAYS = 14;

function forRetailer(name: string, writer: Topic['writer'], summary: string): Topic {
  return { name: `setsuden.${name}.v1`, summary, writer, readers: [], retentionDays: RETENTION_DAYS };
}

function internal(name: string, writer: ServiceName, readers: readonly ServiceName[]): Topic {
  return { name: `setsuden.internal.${name}.v1`, writer, readers, retentionDays: RETENTION_DAYS };
}

function forever(topic: Topic): Topic {
  return { ...topic, retentionDays: 'forever' };
}

export const topics = {
  readings: forRetailer('readings', 'retailer', 'Half-hourly readings. Key them by supply point.'),
  readingRejections: forRetailer(
    'reading-rejections',
    'meter-ingestion',
    'Why a message of readings was refused, keyed by its partition.',
  ),
  contracts: forRetailer('contracts', 'retailer', 'Customers, contracts and their changes. Key them by supply point.'),
  contractRejections: forRetailer(
    'contract-rejections',
    'enrollment',
    'Why a message of contracts was refused, keyed by its partition.',
  ),
  settlementEvents: forever(
    forRetailer('settlement-events', 'settlement', 'Each credit, keyed by supply point. Drop an id seen before.'),
  ),
  pointGrants: forever(
    forRetailer('point-grants', 'settlement', 'Points to add, keyed by supply point. Add each id once.'),
  ),
  bills: forRetailer('bills', 'retailer', 'Bills to quote, commit or void. Key them by contract.'),
  billAnswers: forRetailer('bill-answers', 'settlement', "Each bill's discount lines, keyed by its id."),
  billRejections: forRetailer(
    'bill-rejections',
    'settlement',
    'Why a message of bills was refused, keyed by its partition.',
  ),

  programs: forever(internal('programs', 'enrollment', ['dispatch', 'baseline', 'settlement', 'notification'])),
  members: internal('members', 'enrollment', ['dispatch', 'meter-ingestion', 'baseline', 'settlement', 'notification']),
  events: forever(internal('events', 'dispatch', ['meter-ingestion', 'settlement', 'notification'])),
  calls: internal('calls', 'dispatch', ['baseline', 'notification']),
  readingDays: internal('reading-days', 'meter-ingestion', ['baseline']),
  readingDoubts: internal('reading-doubts', 'meter-ingestion', ['settlement']),
  measurements: internal('measurements', 'baseline', ['settlement', 'notification']),
  eventTotals: internal('event-totals', 'baseline', ['dispatch']),
  staffAlerts: internal('staff-alerts', 'dispatch', ['notification']),
  closes: internal('closes', 'settlement', ['enrollment', 'meter-ingestion']),
  moneyNotices: internal('money-notices', 'settlement', ['notification']),
  bonuses: internal('bonuses', 'settlement', ['enrollment', 'baseline']),
  addresses: internal('addresses', 'notification', ['enrollment']),
  acceptances: internal('acceptances', 'notification', ['dispatch']),
} satisfies Record<string, Topic>;

/** Those whose messages hold names, addresses, or words written by or to a member. */
export const PERSONAL_TOPICS: readonly Topic[] = [
  topics.contracts,
  topics.members,
  topics.addresses,
  topics.moneyNotices,
];
