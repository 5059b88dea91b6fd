import { z } from 'zod';
import { ownHeadings } from '#domain';
import { localizedSchema } from '../fields';
import { applicationInputSchema } from './applications';
import { billInputSchema } from './bills';
import { contractChangeSchema, contractInputSchema, customerInputSchema } from './contracts';
import { listedCreditSchema } from './credit-lists';
import { memberInputSchema } from './members';
import { openingRowSchema } from './moving-in';
import { bankAccountSchema } from './payouts';
import type { Route } from './route';

/** A row of each list that can be sent as a file. */
export const LIST_ROWS = {
  customers: customerInputSchema.register(ownHeadings, {
    id: ['お客さま番号', 'お客様番号', '需要家番号', '顧客ID', '顧客番号', 'customer_id'],
  }),
  contracts: contractInputSchema.register(ownHeadings, { id: ['契約番号', '契約ID', 'contract_id'] }),
  changes: contractChangeSchema,
  members: memberInputSchema.register(ownHeadings, { startsOn: ['参加開始日'], endsOn: ['脱退日'] }),
  applications: applicationInputSchema.register(ownHeadings, { id: ['申込番号'] }),
  accounts: bankAccountSchema,
  bills: billInputSchema.register(ownHeadings, { id: ['請求番号'] }),
  openings: openingRowSchema,
  credits: listedCreditSchema,
};

export const getListLayout = {
  method: 'GET',
  path: '/v1/list-layouts/:list',
  owner: 'enrollment',
  roles: ['operator', 'billing'],
  summary: 'Read the columns of a list that is sent as a file',
  params: z.object({ list: z.keyof(z.object(LIST_ROWS)) }),
  response: z.object({
    columns: z.array(
      z.object({
        heading: localizedSchema,
        kind: z.string().describe('What its cells hold, such as `date` or `boolean`.'),
        isRequired: z.boolean(),
        choices: z.array(localizedSchema),
      }),
    ),
  }),
} satisfies Route;
