import type { Sql, Transaction } from '#database';
import { type Announcement, announcementEntity } from './announcement.entity';

export function findAnnouncement(sql: Sql, programId: string, id: string): Promise<Announcement | null> {
  return sql.entities.findOneBy(announcementEntity, { programId, id });
}

export async function writeAnnouncement(tx: Transaction, announcement: Announcement): Promise<void> {
  await tx.entities.insert(announcementEntity, announcement);
}

export function lastAnnouncements(sql: Sql, programId: string): Promise<Announcement[]> {
  return sql.rows(
    `SELECT * FROM announcements WHERE program_id = $1 ORDER BY content->>'at' DESC NULLS LAST, id LIMIT 100`,
    [programId],
  );
}
