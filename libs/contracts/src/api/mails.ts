import { z } from 'zod';
import { programIdSchema } from '#domain';
import { instantSchema, retailerIdSchema, supplyPointSchema } from '../fields';
import { numberCursorSchema, pageQuery, pageSchema, type Route } from './route';

const mailStatusSchema = z
  .enum(['queued', 'sent', 'kept', 'failed', 'expired'])
  .describe('`sent`: the SMTP server took it. `kept`: no server is configured. `expired`: its event ended first.');
export type MailStatus = z.infer<typeof mailStatusSchema>;

const mailSchema = z.object({
  id: z.int(),
  programId: programIdSchema,
  eventId: retailerIdSchema,
  supplyPoint: supplyPointSchema,
  to: z.string(),
  subject: z.string(),
  text: z.string(),
  status: mailStatusSchema,
  attempts: z.int(),
  lastError: z.string().nullable(),
  sentAt: instantSchema.nullable(),
});
export type Mail = z.infer<typeof mailSchema>;

export const listMails = {
  method: 'GET',
  path: '/v1/mails',
  owner: 'notification',
  roles: ['operator'],
  summary: 'Read the mail to members, sent or not, oldest first',
  query: pageQuery(numberCursorSchema).extend({
    programId: programIdSchema.optional(),
    eventId: retailerIdSchema.optional(),
    supplyPoint: supplyPointSchema.optional(),
    status: mailStatusSchema.optional(),
  }),
  response: pageSchema(mailSchema),
} satisfies Route;
