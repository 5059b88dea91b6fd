import { printExplanations } from './print-explanations';
import { printTables } from './print-tables';
import type { ReportPages } from './report-page';
import type { Terminal } from './terminal';

export interface OutputOptions {
  readonly json?: boolean;
  readonly explain?: string;
}

export function printReport(
  terminal: Terminal,
  programId: string,
  pages: ReportPages,
  { json, explain }: OutputOptions,
): Promise<void> {
  if (json === true) return printJson(terminal, programId, pages);
  return explain === undefined ? printTables(terminal, programId, pages) : printExplanations(terminal, pages);
}

/** Page by page, because the report of a large program is longer than a string can be. */
async function printJson(terminal: Terminal, programId: string, pages: ReportPages): Promise<void> {
  const lines = (rows: readonly object[]): string => rows.map((row) => `\n  ${JSON.stringify(row)}`).join(',');
  const opening = `{"program": ${JSON.stringify(programId)},\n "results": [`;
  const rewards: string[] = [];
  let hasOpened = false;

  for await (const page of pages) {
    if (page.rewards.length > 0) rewards.push(lines(page.rewards));
    if (page.results.length === 0) continue;
    await terminal.print((hasOpened ? ',' : opening) + lines(page.results));
    hasOpened = true;
  }
  await terminal.print(`${hasOpened ? '' : opening}],\n "rewards": [`);
  for (const [index, text] of rewards.entries()) await terminal.print(index === 0 ? text : `,${text}`);
  await terminal.print(']}\n');
}
