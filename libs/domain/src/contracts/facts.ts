import { z } from 'zod';
import { zodMessage } from '#i18n';
import { phrase } from './phrases';

export const voltageSchema = z.enum(['low', 'high', 'extra-high']);
export const planSchema = z.string().min(1).max(100);
export const areaSchema = z.string().regex(/^\d\d$/, zodMessage(phrase('expected-grid-area')));
export const prefectureSchema = z.string().regex(/^\d\d$/, zodMessage(phrase('expected-prefecture')));
export const supplyTypeSchema = z.enum([
  'standard',
  'temporary',
  'generator-backup',
  'late-night',
  'snow-melting',
  'partial',
]);

/** In rising order. */
export const PORTAL_LEVELS = ['none', 'basic', 'full'] as const;

/** What the retailer knows of a contract, and what can change on a date. */
export const factsSchema = z.strictObject({
  plan: planSchema.nullable().describe("The retailer's own code for the tariff."),
  voltage: voltageSchema.nullable(),
  supplyType: supplyTypeSchema,
  salesChannel: z.enum(['direct', 'agency', 'brokerage']),
  prefecture: prefectureSchema.nullable(),
  meteringDay: z.int().min(1).max(31).nullable().describe('The day of the month on which the meter is read.'),
  billingNumber: z.string().min(1).max(100).nullable(),
  hasGasContract: z.boolean().describe('Gas is billed under the same billing number.'),
  hasSmartMeter: z.boolean().describe('One that communicates.'),
  isUnableToSave: z.boolean().describe('The supply of a solar power conditioner, or a like use.'),
  hasOtherDemandResponse: z.boolean().describe('With anyone, the capacity market included.'),
  hasOtherDiscount: z.boolean(),
  hasArrears: z.boolean(),
  lacksSupplyInformation: z.boolean().describe('The customer has not given what is needed to start supply.'),
  portalLevel: z.enum(PORTAL_LEVELS).describe("The customer's membership of the retailer's web portal."),
  isLinkedToPortal: z.boolean().describe("The billing number is registered under the customer's portal login."),
  hasLoggedInToApp: z.boolean(),
});
export type Facts = z.infer<typeof factsSchema>;

/** What is taken for a fact that was never reported. */
export const UNREPORTED_FACTS: Facts = {
  plan: null,
  voltage: null,
  supplyType: 'standard',
  salesChannel: 'direct',
  prefecture: null,
  meteringDay: null,
  billingNumber: null,
  hasGasContract: false,
  hasSmartMeter: false,
  isUnableToSave: false,
  hasOtherDemandResponse: false,
  hasOtherDiscount: false,
  hasArrears: false,
  lacksSupplyInformation: false,
  portalLevel: 'none',
  isLinkedToPortal: false,
  hasLoggedInToApp: false,
};
