import { z } from 'zod';
import { dateSchema, periodSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { eventInputSchema } from './events';
import { contractCoreSchema } from './contracts';
import { closeSchema } from './closes';
import { memberDates, registrationSchema } from './members';
import { bulk, changeCountsSchema, flagSchema, programParams, type Route } from './route';

const dryRunQuery = z.strictObject({ dryRun: flagSchema.describe('Check everything, and change nothing.') });

/** Ids that start so belong to the stand-in contracts of imports. */
export const STAND_IN_PREFIX = 'imported:';

export function standInContractId(supplyPoint: string): string {
  return `${STAND_IN_PREFIX}${supplyPoint}`;
}

export const importMembers = {
  method: 'POST',
  path: '/v1/programs/:programId/imports/members',
  owner: 'enrollment',
  roles: [],
  summary: 'Import contracts with their memberships',
  description: 'What the platform already holds is kept: a contract or membership that differs from it is refused.',
  params: programParams,
  query: dryRunQuery,
  body: z.strictObject({ members: bulk(z.strictObject({ contract: contractCoreSchema, ...memberDates })) }),
  response: registrationSchema,
} satisfies Route;

export const importSites = {
  method: 'POST',
  path: '/v1/programs/:programId/imports/sites',
  owner: 'enrollment',
  roles: [],
  summary: 'Import sites whose contracts are not known',
  description: `Each gets a stand-in contract, \`${STAND_IN_PREFIX}\` and its supply point, which no live event calls.`,
  params: programParams,
  body: z.strictObject({ supplyPoints: bulk(supplyPointSchema), startsOn: dateSchema, endsOn: dateSchema }),
  response: changeCountsSchema,
} satisfies Route;

export const importEvents = {
  method: 'POST',
  path: '/v1/programs/:programId/imports/events',
  owner: 'dispatch',
  roles: [],
  summary: 'Import events as history',
  params: programParams,
  query: dryRunQuery,
  body: z.strictObject({ events: bulk(eventInputSchema) }),
  response: changeCountsSchema,
} satisfies Route;

export const importCalls = {
  method: 'POST',
  path: '/v1/programs/:programId/imports/calls',
  owner: 'dispatch',
  roles: [],
  summary: 'Import who was called to imported events, and who accepted',
  description:
    'Nobody is notified. A call to someone who was no member on that day is taken, and counted in `nonMembers`.',
  params: programParams,
  body: z.strictObject({
    calls: bulk(
      z.strictObject({
        eventId: retailerIdSchema,
        supplyPoint: supplyPointSchema,
        contractId: retailerIdSchema,
        isAccepted: z.boolean(),
      }),
    ),
  }),
  response: changeCountsSchema.extend({ nonMembers: z.int() }),
} satisfies Route;

export const MOST_PERIODS_PER_CLOSE = 4000;

export const closeImportedPeriods = {
  method: 'POST',
  path: '/v1/programs/:programId/imports/closes',
  owner: 'settlement',
  roles: [],
  summary: 'Close imported periods, whatever data is missing',
  description: 'The credits are marked as imported. Closed again, a period posts only what has changed since.',
  params: programParams,
  body: z.strictObject({ periods: z.array(periodSchema.max(10)).min(1).max(MOST_PERIODS_PER_CLOSE) }),
  status: 202,
  response: closeSchema,
} satisfies Route;
