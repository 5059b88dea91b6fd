import type { Notice } from '#contracts';

export const MEMBERS_HOME = '/me';

export function withPage(notice: Omit<Notice, 'page'>): Notice {
  const steps = [notice.contractId, ...stepsTo(notice)];
  return Object.assign(notice, { page: `${MEMBERS_HOME}/${steps.map(encodeURIComponent).join('/')}` });
}

/** From the contract's home page, which shows the coming events. */
function stepsTo({ kind, programId, eventId, facts: { period, variant } }: Omit<Notice, 'page'>): string[] {
  switch (kind) {
    case 'call':
    case 'amendment':
    case 'cancellation':
    case 'reminder':
    case 'acceptance':
      return [];
    case 'result':
      return eventId === null || variant !== undefined ? ['results'] : ['results', programId, eventId];
    case 'statement':
    case 'objection':
      return period === undefined || variant !== undefined ? ['statements'] : ['statements', programId, period];
    case 'bonus':
      return ['statements', 'payments'];
    case 'refusal':
    case 'changed-terms':
      return ['terms'];
    case 'withdrawal':
    case 'program-end':
      return ['settings'];
    case 'announcement':
      return ['inbox'];
  }
}
