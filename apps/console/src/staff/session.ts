import { createContext, use } from 'react';
import { type Answer, type Item, type Operation, rolesFor } from '../api/client';
import type { Unit } from '../words/figures';
import { t } from '../words/language';

export type Program = Item<'listPrograms'>['document'];
export type EventProgram = Extract<Program, { kind: 'demand-response' }>;

/** What every staff page knows. */
export class Session {
  constructor(
    readonly caller: Answer<'getCaller'>,
    readonly programs: readonly Program[],
    /** In Japan, by the platform's clock, which may be simulated. */
    readonly today: string,
  ) {}

  get eventPrograms(): EventProgram[] {
    return this.programs.filter((program) => program.kind === 'demand-response');
  }

  get callingPrograms(): EventProgram[] {
    return this.eventPrograms.filter(({ events }) => events.directions.length > 0);
  }

  /** Only to leave out what would be refused: the gateway decides. */
  may(operation: Operation): boolean {
    return this.caller.roles.some((role) => rolesFor(operation).includes(role));
  }

  nameOf(programId: string): string {
    const name = this.programs.find(({ id }) => id === programId)?.name;
    return name ? t(name.ja, name.en) : programId;
  }

  eventProgram(programId: string): EventProgram | undefined {
    return this.eventPrograms.find(({ id }) => id === programId);
  }

  unitOf(programId: string): Unit {
    return this.eventProgram(programId)?.reward.unit ?? 'JPY';
  }
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  return use(SessionContext) as Session;
}
