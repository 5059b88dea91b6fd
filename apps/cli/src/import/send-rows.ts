import { ApiError } from '#api-client';
import { MOST_ITEMS_PER_REQUEST } from '#contracts';
import { inChunks, InputError, type Place, within } from '#domain';
import { localize } from '#i18n';
import { nameOf } from '../files/input-file';
import type { Terminal } from '../output/terminal';

/** Sends a file's rows in bulk requests. Where the platform refuses `events[3]`, the error names that row's line. */
export async function sendRows<Row extends { readonly place: Place }, Answer>(
  terminal: Terminal,
  path: string,
  rows: readonly Row[],
  send: (rows: Row[]) => Promise<Answer>,
): Promise<Answer[]> {
  const name = terminal.word(nameOf(path));
  const answers: Answer[] = [];
  for (const chunk of inChunks(rows, MOST_ITEMS_PER_REQUEST)) {
    terminal.showProgress({ en: `Sending ${name}`, ja: `${name} を送信中` }, () => chunk[0]?.place ?? '');
    try {
      answers.push(await send(chunk));
    } catch (error) {
      const fault = error instanceof ApiError ? error.problem.errors?.[0] : undefined;
      const row = chunk[Number(/^\w+\[(\d+)\]/.exec(fault?.place ?? '')?.[1])];
      if (fault === undefined || row === undefined) throw error;
      // The platform has worded it in the user's language.
      const { code, values, reason } = fault;
      throw new InputError({ code, values, ...localize(() => reason) }, within(name, row.place));
    }
  }
  return answers;
}
