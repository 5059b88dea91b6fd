import type { ApiClient } from '#api-client';
import { explainResult, getReport } from '#contracts';
import { assertSupplyPoint, at, InputError, programIdSchema, quote } from '#domain';
import { type OutputOptions, printReport } from '../output/print-report';
import type { ReportPage, ShownResult } from '../output/report-page';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { phrase } from '../phrases';
import { connect, type PlatformOptions } from '../platform/connect';

export interface ReportOptions extends PlatformOptions, OutputOptions {
  readonly program: string;
}

const SITES_PER_PAGE = 200;

export async function report(terminal: Terminal, options: ReportOptions): Promise<void> {
  const { program: programId, explain } = options;
  if (!programIdSchema.safeParse(programId).success) {
    throw new InputError(phrase('not-a-program-id', { text: quote(programId) }), '--program');
  }
  const api = connect(terminal, options);
  const pages =
    explain === undefined ? reportPages(terminal, api, programId) : [await explainSite(api, programId, explain)];
  await printReport(terminal, programId, pages, options);
}

export async function* reportPages(terminal: Terminal, api: ApiClient, programId: string): AsyncGenerator<ReportPage> {
  let after: string | undefined;
  let results = 0;
  do {
    const page = await api.call(getReport, { programId, after, limit: SITES_PER_PAGE });
    yield page;
    after = page.next ?? undefined;
    results += page.results.length;
    terminal.showProgress({ en: 'Fetching', ja: '算定結果を取得中' }, () => count(results, 'result'));
  } while (after !== undefined);
}

async function explainSite(api: ApiClient, programId: string, supplyPoint: string): Promise<ReportPage> {
  at('--explain', () => assertSupplyPoint(supplyPoint));
  const page = await api.call(getReport, { programId, supplyPoint, explain: 'true' });
  if (page.results.length === 0) {
    throw new InputError(phrase('site-has-no-results', { programId, supplyPoint }), '--explain');
  }

  const results: ShownResult[] = [];
  // By revision, so that the steps are those behind the reward even while a correction is on its way.
  for (const { eventId, revision } of page.results) {
    results.push(await api.call(explainResult, { programId, eventId, supplyPoint, revision }));
  }
  return { results, rewards: page.rewards };
}
