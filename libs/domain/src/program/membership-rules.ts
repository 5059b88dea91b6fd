import { z } from 'zod';
import { zodMessage } from '#i18n';
import { customerKindSchema } from '../contracts/customer';
import {
  areaSchema,
  planSchema,
  PORTAL_LEVELS,
  prefectureSchema,
  supplyTypeSchema,
  voltageSchema,
} from '../contracts/facts';
import { dateSchema, WEEKDAYS } from '../time/dates';
import { phrase } from './phrases';
import { strengthSchema } from './strength';

export const MOST_ADDRESSES = 3;

const lasting = {
  strength: strengthSchema,
  refuses: z.boolean().describe('Whether a contract that does not meet it is turned away.'),
  later: z
    .enum(['ends', 'suspends', 'ignored'])
    .describe('What it does to a member who no longer meets it. `suspends` leaves out the days on which it is unmet.'),
};
const onJoining = { ...lasting, later: z.literal('ignored', zodMessage(phrase('tested-only-on-joining'))) };
const dates = { from: dateSchema, through: dateSchema };

const conditionSchema = z.discriminatedUnion('rule', [
  z.strictObject({ rule: z.literal('grid-area'), areas: z.array(areaSchema), ...lasting }),
  z.strictObject({ rule: z.literal('prefecture'), prefectures: z.array(prefectureSchema), ...lasting }),
  z.strictObject({ rule: z.literal('voltage'), voltages: z.array(voltageSchema), ...lasting }),
  z.strictObject({ rule: z.literal('plan'), plans: z.array(planSchema), ...lasting }),
  z.strictObject({ rule: z.literal('no-excluded-plan'), plans: z.array(planSchema), ...lasting }),
  z.strictObject({ rule: z.literal('no-excluded-supply'), supplyTypes: z.array(supplyTypeSchema), ...lasting }),
  z.strictObject({ rule: z.literal('no-excluded-customer'), kinds: z.array(customerKindSchema), ...lasting }),
  z.strictObject({ rule: z.literal('portal-member'), level: z.enum(PORTAL_LEVELS), ...lasting }),
  z.strictObject({
    rule: z.enum(['applied-between', 'supply-starts-between', 'no-other-application']),
    ...dates,
    ...lasting,
  }),
  z.strictObject({
    rule: z.enum([
      'able-to-save',
      'app-login',
      'direct-sale',
      'linked-to-portal',
      'no-other-demand-response',
      'no-other-discount',
      'reachable',
      'smart-meter',
      'supplied-from-the-start',
      'supply-information',
    ]),
    ...lasting,
  }),
  z.strictObject({ rule: z.literal('contract-lasts'), months: z.int().min(1).max(120), ...onJoining }),
  z.strictObject({ rule: z.enum(['no-arrears', 'no-termination-for-cause', 'no-past-breach']), ...onJoining }),
]);
export type Condition = z.infer<typeof conditionSchema>;

const takesEffect = z.enum(['at-once', ...WEEKDAYS]);

export const membershipRules = z.strictObject({
  joining: z.enum(['by-application', 'automatic']),
  applications: z
    .strictObject({ ...dates, strength: strengthSchema })
    .refine(({ from, through }) => from <= through, {
      path: ['through'],
      error: zodMessage(phrase('program-ends-before-start')),
    })
    .optional()
    .describe('The days on which a customer can apply. Any, if left out.'),
  unit: z.enum(['contract', 'billing-number']).describe('The contracts of one billing number join and leave together.'),
  conditions: z.array(conditionSchema).max(50),
  tellsRefusalReasons: z.boolean(),
  startsOn: takesEffect.describe('On acceptance, or on the first such weekday after the application.'),
  carriedOver: z
    .strictObject({ tookPartBy: dateSchema, kinds: z.array(customerKindSchema) })
    .nullable()
    .describe('These earlier participants are members until the receipt of their declining is confirmed.'),
  addresses: z
    .strictObject({
      least: z.int().min(0).max(MOST_ADDRESSES),
      most: z.int().min(1).max(MOST_ADDRESSES),
      changeOn: takesEffect,
      areForApplicantOnly: z.boolean(),
    })
    .refine(({ least, most }) => least <= most, { path: ['least'], error: zodMessage(phrase('least-above-most')) }),
  onSuccession: z.enum(['passes', 'ends']),
  endAfterBrokenCondition: z.enum(['same-day', 'day-before', 'next-metering-date']),
  presumedConsents: z
    .array(z.strictObject({ id: z.string().regex(/^[a-z0-9-]{1,63}$/), conditions: z.array(conditionSchema).max(50) }))
    .max(10)
    .describe('Further terms that a member who meets their conditions has accepted, unless they object.'),
});
export type MembershipRules = z.infer<typeof membershipRules>;
