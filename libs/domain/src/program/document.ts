import { z } from 'zod';
import { zodMessage } from '#i18n';
import { inconsistenciesOf } from './consistency';
import { phrase } from './phrases';
import { demandResponseSchema, type Program, signUpOfferSchema } from './program';

/** What a program that calls no events has in place of these sections. Nothing reads the figures. */
const WITHOUT_EVENTS: Pick<Program, 'events' | 'baseline' | 'quantity'> = {
  events: { directions: [], needsAcceptance: false, fixedUnitPrice: null, controlGroup: null, rules: [] },
  baseline: {
    lookBackDays: 1,
    weekday: { keep: 1, of: 1 },
    holiday: { keep: 1, of: 1 },
    extraHolidays: [],
    // No document of release 0.1 has this, so none is taken for the stand-in.
    pastEventDays: 'called',
    lowUsePercent: null,
    shortage: 'no-baseline',
    adjustment: null,
    clamp: 'always',
  },
  quantity: { negativeIsZero: 'per-event', slotRounding: null, eventRounding: null },
};

const asWritten = demandResponseSchema
  .partial({ events: true, baseline: true, quantity: true })
  .superRefine((written, context) => {
    if (written.events === undefined || written.events.directions.length === 0) return;
    for (const section of ['baseline', 'quantity'] as const) {
      // A program without events is read back with its stand-ins, and may then be given a direction.
      const isStandIn =
        section === 'baseline' && JSON.stringify(written.baseline) === JSON.stringify(WITHOUT_EVENTS.baseline);
      if (written[section] !== undefined && !isStandIn) continue;
      context.addIssue({ code: 'custom', path: [section], message: zodMessage(phrase('section-needed-for-events')) });
    }
  });

const consistent = demandResponseSchema.superRefine((program, context) => {
  for (const { path, reason } of inconsistenciesOf(program)) {
    context.addIssue({ code: 'custom', path, message: zodMessage(reason) });
  }
});

/** A program is data. A rule that is left out does not apply, so a document says everything that decides a reward. */
export const programSchema = z.discriminatedUnion('kind', [
  z.codec(asWritten, consistent, {
    decode: ({
      events = WITHOUT_EVENTS.events,
      baseline = WITHOUT_EVENTS.baseline,
      quantity = WITHOUT_EVENTS.quantity,
      ...rest
    }) => ({ events, baseline, quantity, ...rest }),
    encode: (program) => program,
  }),
  signUpOfferSchema,
]);
