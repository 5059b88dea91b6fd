import { ApiError } from '#api-client';
import { MOST_ITEMS_PER_REQUEST } from '#contracts';
import { inChunks, InputError, type Place } from '#domain';
import { inLanguage } from '#i18n';
import { nameOf } from '../files/input-file';
import { showProgress } from '../output/terminal';

/** Sends a file's rows in bulk requests. Where the platform refuses `events[3]`, the error names that row's line. */
export async function sendRows<Row extends { readonly place: Place }, Answer>(
  path: string,
  rows: readonly Row[],
  send: (rows: Row[]) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const chunk of inChunks(rows, MOST_ITEMS_PER_REQUEST)) {
    showProgress(`Sending ${nameOf(path)}`, () => inLanguage(chunk[0]?.place ?? '', 'en'));
    try {
      answers.push(await send(chunk));
    } catch (error) {
      const fault = error instanceof ApiError ? error.problem.errors?.[0] : undefined;
      const row = chunk[Number(/^\w+\[(\d+)\]/.exec(fault?.place ?? '')?.[1])];
      throw fault && row ? new InputError(fault.reason, `${nameOf(path)}, ${inLanguage(row.place, 'en')}`) : error;
    }
  }
  return answers;
}
