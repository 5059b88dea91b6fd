import { EntitySchema } from 'typeorm';

export interface Announcement {
  readonly programId: string;
  readonly id: string;
  readonly content: {
    readonly subject: string;
    readonly text: string;
    readonly consent: string | null;
    readonly areas?: string[];
    readonly by: string;
    readonly at?: string;
  };
}

export const announcementEntity = new EntitySchema<Announcement>({
  name: 'announcements',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    content: { type: 'jsonb' },
  },
});
