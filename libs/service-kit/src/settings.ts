import { z } from 'zod';
import type { KafkaSettings } from '#messaging';
import { databaseUrlSchema, portSchema } from '#runtime';

/** What the gateway and every service read from the environment. */
export const appSettingsSchema = z.object({
  DATABASE_URL: databaseUrlSchema,
  PORT: portSchema,
  SETSUDEN_HOST: z.string().default('127.0.0.1'),
  SETSUDEN_INTERNAL_TOKEN: z.string().min(16),
  SETSUDEN_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

export const serviceSettingsSchema = appSettingsSchema.extend({
  KAFKA_BROKERS: z
    .string()
    .regex(/^[^\s,/]+:\d+(, ?[^\s,/]+:\d+)*$/, 'expected host:port, or several with commas')
    .optional(),
  KAFKA_TOPIC_PREFIX: z
    .string()
    .regex(/^[\w.-]{0,100}$/, 'expected letters, digits, ".", "_" and "-"')
    .default(''),
  KAFKA_PARTITIONS: z.coerce.number().int().min(1).max(64).default(4),
  SETSUDEN_SIMULATED_TIME: z.iso
    .datetime({ offset: true, error: 'expected a time such as 2024-07-01T09:00:00+09:00' })
    .optional(),
});

export function kafkaSettingsOf(settings: z.infer<typeof serviceSettingsSchema>): KafkaSettings | undefined {
  if (settings.KAFKA_BROKERS === undefined) return undefined;
  return {
    brokers: settings.KAFKA_BROKERS.split(/, ?/),
    prefix: settings.KAFKA_TOPIC_PREFIX,
    partitions: settings.KAFKA_PARTITIONS,
  };
}
