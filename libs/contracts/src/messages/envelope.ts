import { z } from 'zod';
import { instantSchema } from '../fields';

/** CloudEvents 1.0, in structured JSON. */
export const envelopeSchema = z.object({
  specversion: z.literal('1.0'),
  id: z.uuid(),
  source: z.string().describe('`urn:setsuden:<installation>:<service>`'),
  type: z.string(),
  subject: z.string().describe("The message's key."),
  time: instantSchema,
  datacontenttype: z.literal('application/json'),
  traceparent: z.string().optional().describe('W3C trace context of the work that caused it.'),
  data: z.unknown(),
});

export type Envelope = z.infer<typeof envelopeSchema>;
