import type { Sql, Transaction } from '#database';
import { type Announcement, announcementEntity } from './announcement.entity';

export function findAnnouncement(sql: Sql, programId: string, id: string): Promise<Announcement | null> {
  return sql.entities.findOneBy(announcementEntity, { programId, id });
}

export async function writeAnnouncement(tx: Transaction, announcement: Announcement): Promise<void> {
  await tx.entities.insert(announcementEntity, announcement);
}
