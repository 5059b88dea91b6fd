import { path } from '../ui/routing';

export const linkTo = {
  event: (programId: string, eventId: string): string => path`/staff/events/${programId}/${eventId}`,
  draft: (programId: string, eventId: string): string => path`/staff/drafts/${programId}/${eventId}`,
  trigger: (programId: string, triggerId: string): string => path`/staff/triggers/${programId}/${triggerId}`,
  program: (programId: string): string => path`/staff/programs/${programId}`,
  site: (contractId: string): string => path`/staff/sites/${contractId}`,
  result: (programId: string, eventId: string, supplyPoint: string): string =>
    path`/staff/results/${programId}/${eventId}/${supplyPoint}`,
  period: (programId: string, period: string): string => path`/staff/closes/${programId}/${period}`,
  upload: (uploadId: string): string => path`/staff/readings/${uploadId}`,
  batch: (batchId: string): string => path`/staff/payouts/${batchId}`,
};
