import { EntitySchema } from 'typeorm';

export interface OfficeList {
  readonly programId: string;
  readonly listId: string;
  /** Only the members who are under it may be named to the office. */
  readonly consent: string;
  /** Its rows, once all its parts have arrived. */
  readonly count: number;
}

export const officeListEntity = new EntitySchema<OfficeList>({
  name: 'office_lists',
  columns: {
    programId: { type: 'text', primary: true },
    listId: { type: 'text', primary: true },
    consent: { type: 'text' },
    count: { type: 'int' },
  },
});
