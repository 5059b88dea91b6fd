import { text } from 'node:stream/consumers';
import { z } from 'zod';
import type { WhatIfFindings } from '#contracts';
import {
  assertReplayable,
  assertTriggerFits,
  at,
  type Decision,
  eventIdAt,
  groupBy,
  type Market,
  parseDay,
  parseEventTime,
  parseInput,
  parseJson,
  type Program,
  replay as replayDays,
  type TriggerRule,
  triggerRuleSchema,
} from '#domain';
import type { Localized } from '#i18n';
import { type ImaginedEvent, WhatIf } from '#reporting';
import { parseCount } from '../command-line/counts';
import { type FileFlags, parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput, readInputFile } from '../files/input-file';
import { loadReadings } from '../files/inspect-file';
import { areaOfSite, loadMarket, parseAreaFlag } from '../files/market-files';
import { loadProgram } from '../files/program-file';
import { figureColumn, printRows } from '../output/table';
import type { Terminal } from '../output/terminal';
import { grouped } from '../output/text';
import { loadAssumptions, type ValueFlags } from './assumption-flags';
import { printValue, warnOfMissingPrices } from './print-value';

export interface ReplayOptions extends FileFlags, ValueFlags {
  readonly program: string;
  readonly trigger: string;
  readonly from: string;
  readonly to: string;
  readonly readings?: readonly string[];
  readonly response?: string;
}

const USUAL_RESPONSE_PERCENT = 10;

const OUTCOMES: Record<Decision['outcome'], Localized> = {
  fired: { en: 'called', ja: '要請' },
  'not-met': { en: 'condition not met', ja: '条件に該当せず' },
  'day-off': { en: 'day off', ja: '対象外の日' },
  limited: { en: 'held by its own limits', ja: '回数の制限' },
  blocked: { en: "blocked by the program's rules", ja: '規則により不可' },
  'no-data': { en: 'without data', ja: 'データなし' },
  missed: { en: 'not decided', ja: '未判定' },
};

export async function replay(terminal: Terminal, options: ReplayOptions): Promise<void> {
  const { readings = [] } = options;
  assertOneStandardInput([options.program, options.trigger, ...options.market, ...readings, options.assumptions]);
  const [firstDay, lastDay] = [at('--from', () => parseDay(options.from)), at('--to', () => parseDay(options.to))];
  assertReplayable(firstDay, lastDay, '--to');
  const responsePercent =
    parseCount(options.response?.replace(/[%％]$/, ''), 100, '--response') ?? USUAL_RESPONSE_PERCENT;
  const [fileOptions, program] = [parseFileFlags(options), await loadProgram(terminal, options.program)];
  const rule = await readRule(terminal, options.trigger, program);
  const area = parseAreaFlag(options.area) ?? rule.area ?? undefined;
  const assumptions = await loadAssumptions(terminal, options);
  const market = await loadMarket(terminal, options.market, fileOptions, area);
  const days = replayDays(rule, { program, market, firstDay, lastDay, mostUnitPrice: null });

  let findings: WhatIfFindings | null = null;
  if (readings.length > 0) {
    const whatIf = new WhatIf(program, eventsOf(days, rule, market), responsePercent);
    for (const [key, ofSite] of (await loadReadings(terminal, readings, fileOptions)).bySite) {
      whatIf.add(areaOfSite(key, area), { readings: ofSite, eventDays: new Set() });
    }
    findings = whatIf.findings(assumptions);
    warnOfMissingPrices(terminal, findings.value);
  }
  if (options.json === true) return terminal.print(`${JSON.stringify({ days, responsePercent, findings })}\n`);
  await printDays(terminal, days);
  if (findings !== null) await printFindings(terminal, findings, responsePercent);
}

/** A rule alone, or a whole trigger as the API gives it. */
function readRule(terminal: Terminal, path: string, program: Program): Promise<TriggerRule> {
  return readInputFile(terminal, path, async (bytes) => {
    const json = parseJson(await text(bytes));
    const rule = parseInput(
      triggerRuleSchema,
      z.object({ rule: z.looseObject({}) }).safeParse(json).data?.rule ?? json,
    );
    assertTriggerFits(rule, program);
    return rule;
  });
}

function eventsOf(days: readonly Decision[], { area }: TriggerRule, market: Market): ImaginedEvent[] {
  return days.flatMap(({ outcome, date, event }) => {
    if (outcome !== 'fired' || event === null) return [];
    const time = parseEventTime({ date, ...event });
    const { direction, unitPrice } = event;
    return { id: eventIdAt(time), ...time, direction, unitPrice, area, prices: market.pricesDuring(time) };
  });
}

async function printDays(terminal: Terminal, days: readonly Decision[]): Promise<void> {
  await printRows<Decision>(
    terminal,
    [
      { title: { en: 'Day', ja: '日付' }, cell: ({ date }) => date },
      {
        title: { en: 'Hours', ja: '時間帯' },
        cell: ({ event }) => (event === null ? '' : `${event.start}-${event.end}`),
      },
      figureColumn({ en: 'Price', ja: '単価' }, ({ event }) => event?.unitPrice ?? ''),
      { title: { en: 'Outcome', ja: '判定' }, cell: ({ outcome }) => OUTCOMES[outcome] },
      { title: { en: 'Why', ja: '理由' }, cell: ({ reason }) => reason },
    ],
    days.filter(({ event }) => event !== null),
  );
  const counts = [...groupBy(days, ({ outcome }) => outcome)].map(
    ([outcome, { length }]) => `${terminal.word(OUTCOMES[outcome])}: ${length}`,
  );
  await terminal.print(`${terminal.word({ en: 'Days', ja: '日数' })}  ${counts.join(' / ')}\n`);
}

async function printFindings(
  terminal: Terminal,
  { value, forNothing }: WhatIfFindings,
  percent: number,
): Promise<void> {
  const cost = grouped(forNothing.costYen);
  const lead = {
    en: `Had nobody responded, these events would have cost ${cost} yen. Had every site changed its use by ${percent}%:`,
    ja: `だれも節電しなかった場合の費用は ${cost} 円です。すべての需要場所が使用量を ${percent}% 動かした場合は次のとおりです。`,
  };
  await terminal.print(`\n${terminal.word(lead)}\n\n`);
  await printValue(terminal, value);
}
