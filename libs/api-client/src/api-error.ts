import { z } from 'zod';
import { type ProblemDocument, problemSchema } from '#contracts';
import { type Phrase, storedSentence } from '#i18n';
import { Failure } from '#runtime';

/** The server answered, with a refusal or a failure. It has worded it already, in the language that was asked for. */
export class ApiError extends Failure {
  /** The stable name of the cause. */
  readonly code: string;

  constructor(readonly problem: ProblemDocument) {
    const { code, values, detail } = problem;
    super({ code, values, en: detail, ja: detail });
    this.code = code;
  }
}

function uncodedCause(sentence: string): Pick<Phrase, 'code' | 'values'> {
  const { code, values } = storedSentence(sentence);
  return { code, values };
}

/** Release 0.1 gives sentences without codes. */
const uncodedProblemSchema = problemSchema
  .omit({ code: true, values: true })
  .extend({ errors: z.array(z.object({ place: z.string(), reason: z.string() })).optional() })
  .transform(({ errors, ...problem }): ProblemDocument => ({
    ...problem,
    ...uncodedCause(problem.detail),
    ...(errors && { errors: errors.map((fault) => ({ ...fault, ...uncodedCause(fault.reason) })) }),
  }));

const anyProblemSchema = z.union([problemSchema, uncodedProblemSchema]);

/** Undefined if the answer is no problem document. */
export function readProblem(answer: unknown): ProblemDocument | undefined {
  return anyProblemSchema.safeParse(answer).data;
}
