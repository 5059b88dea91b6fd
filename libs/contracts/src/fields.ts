import { z } from 'zod';
import { SUPPLY_POINT_PATTERN } from '#domain';

export const supplyPointSchema = z
  .string()
  .regex(SUPPLY_POINT_PATTERN, 'expected a supply point of 22 digits')
  .meta({ examples: ['0300000000000000000001'] });

/** An id that the retailer chooses. It must be able to stand in a URL's path. */
export const retailerIdSchema = z
  .string()
  .min(1)
  .max(100)
  .refine((id) => !/[\p{Cc}\p{Cs}]|^\.\.?$/u.test(id), 'an id holds no control characters, and is not "." or ".."');

const NOT_A_DATE = 'expected a date such as "2024-07-24"';
export const dateSchema = z.iso
  .date({ error: NOT_A_DATE, abort: true })
  .regex(/^[1-9]/, NOT_A_DATE)
  .describe('A day in Japan.');

export const timeOfDaySchema = z.string().meta({ description: 'Japan time, on the half hour.', examples: ['17:00'] });
export const instantSchema = z.iso.datetime({ offset: true });
export const periodSchema = z.string().meta({ description: 'A month, or a day.', examples: ['2024-07'] });

export const decimalSchema = z
  .string({ error: 'expected a decimal in a string, such as "12.5", because a JSON number may lose digits' })
  .regex(/^-?\d+(\.\d+)?$/, 'expected a decimal such as "12.5"')
  .meta({ examples: ['12.5'] });

/** Rises with each change, so that a consumer can keep the newest whatever the order of arrival. */
export const revisionSchema = z.int().min(1);
