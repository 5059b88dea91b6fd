import { isDeepStrictEqual } from 'node:util';
import { programAnnounced, programPublished, type ProgramVersion } from '#contracts';
import {
  ConflictError,
  fixedPartOf,
  InputError,
  isCampaign,
  type IsoDate,
  latestOf,
  type ProgramDocument,
} from '#domain';
import type { Edit } from '../edits';
import { programEntity, programStateEntity } from './entities';

interface Revision {
  readonly effectiveOn?: IsoDate;
  readonly summary?: string;
}

export async function publish(
  edit: Edit,
  document: ProgramDocument,
  { effectiveOn, summary }: Revision,
): Promise<ProgramVersion> {
  const { catalog, today } = edit;
  const programId = document.id;
  if (!catalog.ids.includes(programId)) return store(edit, { version: 1, effectiveOn: null, document }, null);

  const newest = catalog.programOn(programId);
  if (isDeepStrictEqual(newest.document, document)) return newest;
  assertKeepsFixedRules(newest.document, document);
  for (let version = 1; version <= newest.version; version += 1) {
    assertKeepsBonuses(edit.catalog.version(document.id, version).document, document);
  }
  const earliest = latestOf(today, newest.effectiveOn);
  if (effectiveOn !== undefined && effectiveOn < earliest) {
    throw new InputError(`terms change from ${earliest} at the earliest`, 'query parameter effectiveOn');
  }

  const next = { version: newest.version + 1, effectiveOn: effectiveOn ?? earliest, document };
  const notice = {
    id: String(next.version),
    on: next.effectiveOn,
    subject: null,
    text: summary ?? null,
    consent: null,
  };
  await store(edit, next, notice.text);
  await edit.announce([programAnnounced.of({ programId, kind: 'changed-terms', ...notice })]);
  return next;
}

/** Rewards on record, and what members were promised of them, rest on these. */
function fixedRulesOf(document: ProgramDocument): Record<string, string | undefined> {
  const reward = document.kind === 'demand-response' ? document.reward : undefined;
  return {
    kind: document.kind,
    'reward.period': reward?.period,
    'reward.unit': reward?.unit,
    'reward.corrections': reward?.corrections,
    'closing.final.on':
      document.kind === 'demand-response' ? (isCampaign(document) ? 'campaign-close' : 'a day') : undefined,
  };
}

function assertKeepsFixedRules(earlier: ProgramDocument, later: ProgramDocument): void {
  for (const [place, value] of Object.entries(fixedRulesOf(earlier))) {
    if (fixedRulesOf(later)[place] === value) continue;
    throw new ConflictError(
      `stays "${value ?? ''}" in every version; a program with another needs an id of its own`,
      place,
    );
  }
}

function assertKeepsBonuses(earlier: ProgramDocument, later: ProgramDocument): void {
  if (earlier.kind !== 'demand-response' || later.kind !== 'demand-response') return;
  later.bonuses.forEach((bonus, index) => {
    const namesake = earlier.bonuses.find(({ id }) => id === bonus.id);
    if (namesake === undefined || isDeepStrictEqual(fixedPartOf(namesake), fixedPartOf(bonus))) return;
    throw new ConflictError(
      `${bonus.id} has had another rule, or other tiers; give this bonus an id of its own`,
      `bonuses[${index}]`,
    );
  });
}

async function store(edit: Edit, program: ProgramVersion, reason: string | null): Promise<ProgramVersion> {
  const state = edit.catalog.stateOf(program.document.id);
  const entry = { ...edit.entry({ action: `publish version ${program.version}`, reason }), on: program.effectiveOn };
  await edit.tx.entities.insert(programEntity, { ...program, id: program.document.id });
  await edit.tx.entities.save(programStateEntity, { ...state, history: [...state.history, entry] });
  await edit.announce([programPublished.of(program)]);
  return program;
}
