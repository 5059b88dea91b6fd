import {
  anyCovers,
  brokenEventRules,
  parseEventTime,
  participationFrom,
  presumedParticipation,
  refusalReasons,
  standingOf,
  UNINTERRUPTED,
  withChange,
} from '#domain';
import { site } from '#fixtures';
import { findShippedProgram } from '#programs';

export const japan = (time) => new Date(`${time}+09:00`);

export function contract({ changes = [], ...fields } = {}) {
  const plain = { id: 'c1', customerId: 'k1', supplyPoint: site(1), startsOn: '2020-01-01', endsOn: null, facts: {} };
  const undated = { appliedOn: null, earlierAppliedOn: null, earlierParticipationOn: null };
  return changes.reduce(withChange, { ...plain, ...undated, ...fields, changes: [] });
}

export const factsFrom = (effectiveOn, facts) => ({ kind: 'facts', effectiveOn, facts });
export const cancelledFrom = (effectiveOn, isForCause = false) => ({ kind: 'cancellation', effectiveOn, isForCause });
export const succeededFrom = (effectiveOn) => ({ kind: 'succession', effectiveOn, customerId: 'successor' });

/** A shipped program's rules, tried on a contract that meets them all, but for what a test changes. */
export function rulesOf(programId, usual) {
  const program = findShippedProgram(programId);

  function candidate({
    facts,
    customer,
    others = [],
    wasExpelled = false,
    earlier,
    schedule = UNINTERRUPTED,
    ...fields
  } = {}) {
    const own = contract({ ...usual.contract, ...fields, facts: { ...usual.facts, ...facts } });
    const holder = (email) => ({ kind: 'company', language: 'ja', emailHistory: [{ from: null, email }] });
    const customers = new Map([
      ['k1', { ...holder('k1@example.com'), ...customer }],
      ['successor', holder('successor@example.com')],
    ]);
    const background = { contracts: [own, ...others], wasExpelled, earlier };
    return { program, programVersion: 1, schedule, account: { contract: own, customers }, background };
  }
  const form = (answers) => ({
    acceptsTerms: true,
    applicantId: 'login',
    emails: ['a@example.com'],
    language: null,
    appliedOn: usual.appliedOn,
    ...answers,
  });

  return {
    program,
    candidate,
    refusals: (given?, answers?) => refusalReasons(candidate(given), form(answers)).map(({ rule }) => rule),
    strengths: (given, answers?) => refusalReasons(candidate(given), form(answers)).map(({ strength }) => strength),
    accepted: (answers?, on?) => participationFrom(candidate(), form(answers), on ?? form(answers).appliedOn),
    presumed: (given?) => presumedParticipation(candidate(given)),

    /** What a participation comes to, once the contract is known to be as `given`. */
    standing(participation, given?) {
      const standing = standingOf([participation].flat(), candidate(given).account, () => program);
      return { ...standing, counts: (...dates) => dates.map((date) => anyCovers(standing.spans, date)) };
    },

    eventFaults({ date, start = '17:00', end = '18:00', at, cause, schedule = UNINTERRUPTED }) {
      const broken = brokenEventRules(program, parseEventTime({ date, start, end }), {
        schedule,
        announcedAt: at && japan(at),
        cause,
      });
      return broken.map(({ rule, strength }) => (strength === 'hard' ? `${rule} (hard)` : rule));
    },
  };
}
