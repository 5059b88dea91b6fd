import { isDeepStrictEqual } from 'node:util';
import { Controller } from '@nestjs/common';
import {
  announce,
  changeProgram,
  getProgramState,
  type InputOf,
  programAnnounced,
  programRescheduled,
  type ProgramState,
  type ResponseOf,
} from '#contracts';
import { Database, insertRows } from '#database';
import { ConflictError, InputError, interrupt, type IsoDate, type ProgramDocument, resume } from '#domain';
import { Actor, Input, refuseIfDifferent, Serves } from '#service-kit';
import { Edits } from '../edits';
import { Catalog } from './catalog';
import { programStateEntity } from './entities';

type Action = InputOf<typeof changeProgram>['body']['action'];

@Controller()
export class ProgramChangesController {
  constructor(
    private readonly database: Database,
    private readonly edits: Edits,
  ) {}

  @Serves(getProgramState)
  async get(@Input() { programId }: InputOf<typeof getProgramState>): Promise<ProgramState> {
    const catalog = await Catalog.load(this.database);
    return catalog.stateOf(catalog.programOn(programId).document.id);
  }

  @Serves(changeProgram)
  change(@Input() { programId, body }: InputOf<typeof changeProgram>, @Actor() by: string): Promise<ProgramState> {
    return this.edits.run(by, async (edit) => {
      const { action, reason } = body;
      const on = ('on' in body ? body.on : undefined) ?? edit.today;
      if (on < edit.today) throw new InputError('has passed, and members are told beforehand', 'on');

      const held = edit.catalog.stateOf(programId);
      const changed = { ...held, ...effectOf(action, on, held, edit.catalog.programOn(programId).document) };
      if (isDeepStrictEqual(changed, held)) return held;

      const state = { ...changed, history: [...held.history, { ...edit.entry({ action, reason }), on }] };
      const { pauses, endsOn, history } = state;
      const notice = { id: on, on, subject: null, text: null, consent: null };
      await edit.tx.entities.save(programStateEntity, {
        ...state,
        ...(action === 'enroll-automatically' && { enrolledUpTo: '' }),
      });
      await edit.announce([
        programRescheduled.of({ programId, pauses, endsOn, revision: history.length, by }),
        ...(action === 'end' ? [programAnnounced.of({ programId, kind: 'program-end', ...notice })] : []),
      ]);
      return state;
    });
  }

  @Serves(announce)
  announce(
    @Input() { programId, body }: InputOf<typeof announce>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof announce>> {
    return this.edits.run(by, async (edit) => {
      const { id, subject, text, consent = null } = body;
      const { presumedConsents } = edit.catalog.programOn(programId).document.membership;
      if (consent !== null && !presumedConsents.some((each) => each.id === consent)) {
        throw new InputError(`${programId} presumes no consent ${consent}`, 'consent');
      }

      const content = { subject, text, consent };
      const held = await edit.tx.row<{ content: typeof content }>(
        'SELECT content FROM announcements WHERE program_id = $1 AND id = $2',
        [programId, id],
      );
      if (held !== undefined) {
        refuseIfDifferent(held.content, content, `announcement ${id}`);
        return { id };
      }
      await insertRows(edit.tx, 'announcements', [{ programId, id, content: { ...content, by } }]);
      await edit.announce([programAnnounced.of({ programId, kind: 'announcement', id, on: null, ...content })]);
      return { id };
    });
  }
}

function effectOf(
  action: Action,
  on: IsoDate,
  state: ProgramState,
  { id, membership }: ProgramDocument,
): Partial<ProgramState> {
  switch (action) {
    case 'enroll-automatically':
      if (membership.joining === 'automatic' || membership.carriedOver !== null) return { enrollsAutomatically: true };
      throw new ConflictError(`${id} is joined by application alone`, 'action');
    case 'pause':
      return { pauses: interrupt(state.pauses, on, 'paused') };
    case 'resume':
      return { pauses: resume(state.pauses, on, 'paused') };
    case 'end':
      if ((state.endsOn ?? on) === on) return { endsOn: on };
      throw new ConflictError(`members have been told that ${id} ends from ${state.endsOn ?? ''}`, 'on');
  }
}
