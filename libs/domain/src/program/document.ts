import { z } from 'zod';
import { zodMessage } from '#i18n';
import { inconsistenciesOf } from './consistency';
import { demandResponseSchema, signUpOfferSchema } from './program';

/** A program is data. A rule that is left out does not apply, so a document says everything that decides a reward. */
export const programSchema = z.discriminatedUnion('kind', [
  demandResponseSchema.superRefine((program, context) => {
    // A figure that is malformed cannot be compared.
    if (context.issues.length > 0) return;
    for (const { path, reason } of inconsistenciesOf(program)) {
      context.addIssue({ code: 'custom', path, message: zodMessage(reason) });
    }
  }),
  signUpOfferSchema,
]);
