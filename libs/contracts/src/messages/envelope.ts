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
  data: z.unknown(),
});

export type Envelope = z.infer<typeof envelopeSchema>;
