import { isDeepStrictEqual } from 'node:util';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  historyLine,
  type previewProgram,
  programAnnounced,
  programPublished,
  type ProgramVersion,
  type ResponseOf,
  whoAndWhen,
} from '#contracts';
import { differInRules, InputError, type IsoDate, itemAt, latestOf, type ProgramDocument } from '#domain';
import { shippedPrograms } from '#programs';
import { describeChanges, describeProgram } from '#reporting';
import { Problem, requestPhrase } from '#service-kit';
import { writeState, writeVersion } from '../catalog/programs.store';
import { type Edit, Edits } from '../edits';
import { assertKeepsBonuses, assertKeepsFixedRules } from './fixed-rules';
import { phrase } from './phrases';

export const INSTALLATION = 'installation';

interface Revision {
  readonly effectiveOn?: IsoDate;
  readonly summary?: string;
  readonly expectedVersion?: number;
}

@Injectable()
export class PublishingService implements OnModuleInit {
  constructor(private readonly edits: Edits) {}

  /** Adds the shipped programs that are missing. One that is there may carry the retailer's own changes. */
  onModuleInit(): Promise<void> {
    return this.edits.run(INSTALLATION, async (edit) => {
      for (const document of shippedPrograms) {
        if (!edit.catalog.ids.includes(document.id)) await saveVersion(edit, firstVersionOf(document), null);
      }
    });
  }

  publish(document: ProgramDocument, revision: Revision, by: string): Promise<ProgramVersion> {
    return this.edits.run(by, async (edit) => {
      const { newest, next, tellsMembers } = planVersion(edit, document, revision);
      if (next === newest) return next;
      const text = newest === undefined ? null : (revision.summary ?? null);
      await saveVersion(edit, next, text);
      if (tellsMembers) {
        const notice = { id: String(next.version), on: next.effectiveOn, subject: null, text, consent: null };
        await edit.announce([programAnnounced.of({ programId: document.id, kind: 'changed-terms', ...notice })]);
      }
      return next;
    });
  }

  preview(document: ProgramDocument, revision: Revision): Promise<ResponseOf<typeof previewProgram>> {
    return this.edits.read((view) => {
      const { newest, next, tellsMembers } = planVersion(view, document, revision);
      const [{ version, effectiveOn }, changes] = [next, describeChanges(newest?.document, document)];
      return Promise.resolve({
        version,
        effectiveOn,
        newestVersion: newest?.version ?? 0,
        tellsMembers,
        terms: describeProgram(document),
        changes,
      });
    });
  }
}

type View = Pick<Edit, 'catalog' | 'today'>;

interface Plan {
  readonly newest: ProgramVersion | undefined;
  /** The newest itself, where the document is unchanged. */
  readonly next: ProgramVersion;
  readonly tellsMembers: boolean;
}

/** Refuses what cannot be published. */
function planVersion(view: View, document: ProgramDocument, { effectiveOn, expectedVersion }: Revision): Plan {
  const { catalog, today } = view;
  const programId = document.id;
  if (!expectedVersion && !catalog.ids.includes(programId)) {
    return { newest: undefined, next: firstVersionOf(document), tellsMembers: false };
  }
  if (expectedVersion !== undefined) assertIsNewest(view, programId, expectedVersion);
  const newest = catalog.programOn(programId);
  if (isDeepStrictEqual(newest.document, document)) return { newest, next: newest, tellsMembers: false };

  assertKeepsFixedRules(newest.document, document);
  for (let version = 1; version <= newest.version; version += 1) {
    assertKeepsBonuses(catalog.version(programId, version).document, document);
  }
  const earliest = latestOf(today, newest.effectiveOn);
  if (effectiveOn !== undefined && effectiveOn < earliest) {
    const place = requestPhrase('query-parameter', { field: 'effectiveOn' });
    throw new InputError(phrase('terms-change-too-early', { earliest }), place);
  }
  const next = { version: newest.version + 1, effectiveOn: effectiveOn ?? earliest, document };
  return { newest, next, tellsMembers: differInRules(newest.document, document) };
}

function firstVersionOf(document: ProgramDocument): ProgramVersion {
  return { version: 1, effectiveOn: null, document };
}

function assertIsNewest({ catalog }: View, programId: string, shown: number): void {
  const { version } = catalog.programOn(programId);
  if (version === shown) return;
  const publishings = catalog.stateOf(programId).history.filter(({ action }) => action.startsWith('publish version'));
  const reason = phrase('program-version-changed', { shown, version, ...whoAndWhen(itemAt(publishings, version - 1)) });
  throw new Problem('changed', reason, requestPhrase('query-parameter', { field: 'expectedVersion' }));
}

async function saveVersion(edit: Edit, program: ProgramVersion, reason: string | null): Promise<void> {
  const { version, effectiveOn, document } = program;
  const state = edit.catalog.stateOf(document.id);
  const entry = { ...edit.entry(historyLine('publish-version', reason, { version })), on: effectiveOn };
  await writeVersion(edit.tx, program);
  await writeState(edit.tx, { ...state, history: [...state.history, entry] });
  await edit.announce([programPublished.of(program)]);
}
