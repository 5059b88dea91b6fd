import { IsNull, Not } from 'typeorm';
import type { ProgramState, ProgramVersion } from '#contracts';
import type { Sql, Transaction } from '#database';
import { programStateEntity, type StoredProgramState } from './program-state.entity';
import { programEntity } from './program.entity';

interface Enrolling {
  readonly programId: string;
  readonly enrolledUpTo: string;
}

/** Of all programs, by id and oldest first. */
export async function loadVersions(sql: Sql): Promise<ProgramVersion[]> {
  const stored = await sql.entities.find(programEntity, { order: { id: 'ASC', version: 'ASC' } });
  return stored.map(({ version, effectiveOn, document }) => ({ version, effectiveOn, document }));
}

export async function writeVersion(tx: Transaction, program: ProgramVersion): Promise<void> {
  await tx.entities.insert(programEntity, { ...program, id: program.document.id });
}

export function loadStates(sql: Sql): Promise<ProgramState[]> {
  return sql.entities.find(programStateEntity);
}

export async function writeState(tx: Transaction, state: StoredProgramState): Promise<void> {
  await tx.entities.save(programStateEntity, state);
}

/** A program whose automatic enrollment has not yet been through all contracts. */
export function findEnrolling(sql: Sql): Promise<Enrolling | null> {
  return sql.entities.findOne(programStateEntity, {
    select: { programId: true, enrolledUpTo: true },
    where: { enrolledUpTo: Not(IsNull()) },
  }) as Promise<Enrolling | null>;
}

/** Null ends the work. */
export async function writeEnrolledUpTo(tx: Transaction, programId: string, contractId: string | null): Promise<void> {
  await tx.entities.update(programStateEntity, { programId }, { enrolledUpTo: contractId });
}
