import type { ServiceName } from '../services';

export interface Topic {
  readonly name: string;
  /** The one service that writes it, or the retailer's own systems. */
  readonly writer: ServiceName | 'retailer';
  readonly retentionDays: number | 'forever';
}

const RETENTION_DAYS = 14;

export const topics = {
  // For the retailer's systems.
  readings: { name: 'setsuden.readings.v1', writer: 'retailer', retentionDays: RETENTION_DAYS },
  readingRejections: {
    name: 'setsuden.reading-rejections.v1',
    writer: 'meter-ingestion',
    retentionDays: RETENTION_DAYS,
  },
  contracts: { name: 'setsuden.contracts.v1', writer: 'retailer', retentionDays: RETENTION_DAYS },
  contractRejections: { name: 'setsuden.contract-rejections.v1', writer: 'enrollment', retentionDays: RETENTION_DAYS },
  settlementEvents: { name: 'setsuden.settlement-events.v1', writer: 'settlement', retentionDays: 'forever' },
  pointGrants: { name: 'setsuden.point-grants.v1', writer: 'settlement', retentionDays: 'forever' },
  bills: { name: 'setsuden.bills.v1', writer: 'retailer', retentionDays: RETENTION_DAYS },
  billAnswers: { name: 'setsuden.bill-answers.v1', writer: 'settlement', retentionDays: RETENTION_DAYS },
  billRejections: { name: 'setsuden.bill-rejections.v1', writer: 'settlement', retentionDays: RETENTION_DAYS },

  // Between the services.
  programs: { name: 'setsuden.internal.programs.v1', writer: 'enrollment', retentionDays: 'forever' },
  members: { name: 'setsuden.internal.members.v1', writer: 'enrollment', retentionDays: RETENTION_DAYS },
  events: { name: 'setsuden.internal.events.v1', writer: 'dispatch', retentionDays: 'forever' },
  calls: { name: 'setsuden.internal.calls.v1', writer: 'dispatch', retentionDays: RETENTION_DAYS },
  readingDays: { name: 'setsuden.internal.reading-days.v1', writer: 'meter-ingestion', retentionDays: RETENTION_DAYS },
  measurements: { name: 'setsuden.internal.measurements.v1', writer: 'baseline', retentionDays: RETENTION_DAYS },
  closes: { name: 'setsuden.internal.closes.v1', writer: 'settlement', retentionDays: RETENTION_DAYS },
  moneyNotices: { name: 'setsuden.internal.money-notices.v1', writer: 'settlement', retentionDays: RETENTION_DAYS },
  bonuses: { name: 'setsuden.internal.bonuses.v1', writer: 'settlement', retentionDays: RETENTION_DAYS },
  addresses: { name: 'setsuden.internal.addresses.v1', writer: 'notification', retentionDays: RETENTION_DAYS },
} as const satisfies Record<string, Topic>;
