import { ApiError } from '#api-client';
import type { ProblemDocument } from '#contracts';

/** The problem document that a call is answered with. It fails if the call succeeds. */
export async function refusalOf(call: Promise<unknown>): Promise<ProblemDocument> {
  const answer = await call.catch((error: unknown) => {
    if (error instanceof ApiError) return error;
    throw error;
  });
  if (answer instanceof ApiError) return answer.problem;
  throw new Error(`Expected a refusal, but the answer was ${JSON.stringify(answer)}`);
}
