import { MoreThan } from 'typeorm';
import type { InputOf, listApplications } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { Application } from '#domain';
import { found } from '#service-kit';
import { applicationEntity, type StoredApplication } from './application.entity';
import { phrase } from './phrases';

export function findApplication(sql: Sql, programId: string, id: string): Promise<StoredApplication | null> {
  return sql.entities.findOneBy(applicationEntity, { programId, id });
}

export async function requireApplication(sql: Sql, programId: string, id: string): Promise<StoredApplication> {
  const application = await findApplication(sql, programId, id);
  return found(application, phrase('application-not-found', { applicationId: id, programId }));
}

/** The contract's newest application with this status. */
export function findNewestApplication(
  sql: Sql,
  { programId, contractId, status }: Pick<StoredApplication, 'programId' | 'contractId' | 'status'>,
): Promise<StoredApplication | null> {
  return sql.entities.findOne(applicationEntity, {
    where: { programId, contractId, status },
    order: { number: 'DESC' },
  });
}

/** In all programs. */
export function loadApplicationsOf(sql: Sql, contractId: string): Promise<StoredApplication[]> {
  return sql.entities.findBy(applicationEntity, { contractId });
}

export function pageOfApplications(
  sql: Sql,
  { programId, after = '0', limit, status, contractId }: InputOf<typeof listApplications>,
): Promise<StoredApplication[]> {
  return sql.entities.find(applicationEntity, {
    where: { programId, number: MoreThan(Number(after)), ...(status && { status }), ...(contractId && { contractId }) },
    order: { number: 'ASC' },
    take: limit,
  });
}

export function writeApplication(tx: Transaction, application: StoredApplication): Promise<StoredApplication> {
  return tx.entities.save(applicationEntity, application);
}

export async function replaceForm(
  tx: Transaction,
  { programId, id }: StoredApplication,
  form: Application,
): Promise<void> {
  await tx.entities.update(applicationEntity, { programId, id }, { form });
}
