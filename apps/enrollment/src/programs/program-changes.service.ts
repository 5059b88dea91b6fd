import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  type announce,
  type changeProgram,
  historyLine,
  type InputOf,
  programAnnounced,
  programRescheduled,
  type ProgramState,
} from '#contracts';
import { ConflictError, InputError, interrupt, type IsoDate, type ProgramDocument, resume } from '#domain';
import { refuseIfChanged, refuseIfDifferent } from '#service-kit';
import { assertPresumesConsent } from '../catalog/consents';
import { writeState } from '../catalog/programs.store';
import { Edits } from '../edits';
import { findAnnouncement, writeAnnouncement } from './announcements.store';
import { phrase } from './phrases';

type Action = InputOf<typeof changeProgram>['body']['action'];

const NONE = { en: 'none', ja: 'なし' };

/** What operators do to a program that runs, short of changing its terms. */
@Injectable()
export class ProgramChangesService {
  constructor(private readonly edits: Edits) {}

  change({ programId, body }: InputOf<typeof changeProgram>, by: string): Promise<ProgramState> {
    return this.edits.run(by, async (edit) => {
      const { action, reason, expected } = body;
      const on = ('on' in body ? body.on : undefined) ?? edit.today;
      if (on < edit.today) throw new InputError(phrase('program-change-backdated'), 'on');

      const held = edit.catalog.stateOf(programId);
      refuseIfChanged(expected, {
        pauses: {
          name: { en: 'the list of pauses', ja: '休止期間' },
          now: held.pauses,
          inWords: (pauses) => pauses.map(({ startsOn, endsOn }) => `${startsOn}–${endsOn ?? ''}`).join(', ') || NONE,
        },
        endsOn: { name: { en: 'the end', ja: '終了日' }, now: held.endsOn },
      });
      const changed = { ...held, ...effectOf(action, on, held, edit.catalog.programOn(programId).document) };
      if (isDeepStrictEqual(changed, held)) {
        if (expected === undefined) return held;
        throw new ConflictError(phrase('program-state-unchanged', { programId }));
      }

      const state = { ...changed, history: [...held.history, { ...edit.entry(historyLine(action, reason)), on }] };
      const { pauses, endsOn, history } = state;
      const notice = { id: on, on, subject: null, text: null, consent: null };
      await writeState(edit.tx, { ...state, ...(action === 'enroll-automatically' && { enrolledUpTo: '' }) });
      await edit.announce([
        programRescheduled.of({ programId, pauses, endsOn, revision: history.length, by }),
        ...(action === 'end' ? [programAnnounced.of({ programId, kind: 'program-end', ...notice })] : []),
      ]);
      return state;
    });
  }

  announce({ programId, body }: InputOf<typeof announce>, by: string): Promise<void> {
    return this.edits.run(by, async (edit) => {
      const { id, subject, text, consent = null, areas } = body;
      const { document } = edit.catalog.programOn(programId);
      if (consent !== null) assertPresumesConsent(document, consent);

      const content = { subject, text, consent, areas };
      const held = await findAnnouncement(edit.tx, programId, id);
      if (held !== null) {
        refuseIfDifferent(held.content, content, phrase('named-announcement', { announcementId: id }));
        return;
      }
      await writeAnnouncement(edit.tx, { programId, id, content: { ...content, by, at: edit.now.toISOString() } });
      await edit.announce([programAnnounced.of({ programId, kind: 'announcement', id, on: null, ...content })]);
    });
  }
}

function effectOf(
  action: Action,
  on: IsoDate,
  { pauses, endsOn }: ProgramState,
  { id: programId, membership }: ProgramDocument,
): Partial<ProgramState> {
  switch (action) {
    case 'enroll-automatically':
      if (membership.joining === 'automatic' || membership.carriedOver !== null) return { enrollsAutomatically: true };
      throw new ConflictError(phrase('program-joined-by-application', { programId }), 'action');
    case 'offer':
    case 'stop-offering':
      return { isOffered: action === 'offer' };
    case 'pause':
      return { pauses: interrupt(pauses, on, 'paused') };
    case 'resume':
      return { pauses: resume(pauses, on, 'paused') };
    case 'end':
      if (endsOn === null || endsOn === on) return { endsOn: on };
      throw new ConflictError(phrase('program-end-already-announced', { programId, endsOn }), 'on');
  }
}
