import { z } from 'zod';
import {
  CAMPAIGN,
  dateSchema,
  isSeason,
  monthSchema,
  MOST_ADDRESSES,
  SUPPLY_POINT_PATTERN,
  tidyAddress,
  validationPhrase,
} from '#domain';
import { zodMessage } from '#i18n';
import { phrase } from './phrases';

export const supplyPointSchema = z
  .string()
  .regex(SUPPLY_POINT_PATTERN, zodMessage(phrase('expected-supply-point')))
  .meta({ examples: ['0300000000000000000001'] });

/** An id that the retailer chooses. It must be able to stand in a URL's path. */
export const retailerIdSchema = z
  .string()
  .min(1)
  .max(100)
  .refine((id) => !/[\p{Cc}\p{Cs}]|^\.\.?$/u.test(id), zodMessage(phrase('id-has-forbidden-characters')));

export { dateSchema };
export const endsOnSchema = dateSchema.nullable().describe('The first day without it. Null while no end is known.');
export const spanSchema = z.object({ startsOn: dateSchema, endsOn: endsOnSchema });

export const timeOfDaySchema = z.string().meta({ description: 'Japan time, on the half hour.', examples: ['17:00'] });
export const instantSchema = z.iso.datetime({ offset: true });
export const periodSchema = z
  .string()
  .meta({ description: 'A month, a day, a season such as `2024-07--2024-09`, or `campaign`.', examples: ['2024-07'] });
/** In a request. A period in a path is held to its program's terms instead. */
export const possiblePeriodSchema = periodSchema
  .max(16)
  .refine(
    (name) =>
      name === CAMPAIGN || isSeason(name) || monthSchema.safeParse(name).success || dateSchema.safeParse(name).success,
    zodMessage(phrase('expected-period')),
  );

export const localizedSchema = z.object({ ja: z.string(), en: z.string() });

export const decimalSchema = z
  .string({ error: zodMessage(phrase('expected-decimal-string')) })
  .regex(/^-?\d+(\.\d+)?$/, zodMessage(phrase('expected-decimal')))
  .meta({ examples: ['12.5'] });

/** Rises with each change, so that a consumer can keep the newest whatever the order of arrival. */
export const revisionSchema = z.int().min(1);

/** For `max` on a schema with a message of its own, which would else stand for its length too. */
export function atMost(most: number): [number, string] {
  return [most, zodMessage(validationPhrase('text-too-long', { most }))];
}

// The looser pattern of browsers, because mobile carriers gave out addresses such as "name.@carrier".
export const emailSchema = z
  .email({ pattern: z.regexes.html5Email, error: zodMessage(phrase('expected-email')) })
  .max(...atMost(254));
/** A program's own limit, which is lower, is a reason to refuse an application rather than a malformed request. */
export const emailsSchema = z.array(emailSchema).max(2 * MOST_ADDRESSES);
export const typedEmailsSchema = z
  .array(
    z
      .string()
      .overwrite(tidyAddress)
      .refine((email) => z.regexes.html5Email.test(email), zodMessage(phrase('expected-email')))
      .max(...atMost(254)),
  )
  .max(2 * MOST_ADDRESSES)
  .describe('As a person typed them: full width and padding are undone. Each needs a whole domain, and is given once.');

export const reasonSchema = z
  .string()
  .trim()
  .min(1, zodMessage(phrase('reason-blank')))
  .max(1000);
export const ruleNamesSchema = z.array(z.string().max(100)).max(50);

/** A decimal of bounded size. */
export const sumSchema = decimalSchema.regex(/^-?\d{1,12}(\.\d{1,3})?$/, zodMessage(phrase('too-many-digits')));
export const notNegativeSchema = sumSchema.regex(/^\d/, zodMessage(phrase('negative')));

export const creditPeriodSchema = z
  .string()
  .min(1)
  .max(63)
  .meta({ description: "A statement's period, a bill's month or a bonus's id.", examples: ['2024-07'] });
