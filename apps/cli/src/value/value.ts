import { at, itemAt, type Site, tryOnLikeDays, valueOf } from '#domain';
import { Tally } from '#reporting';
import { type InputFiles, readAcceptancesFile, readEventsFile } from '../files/event-files';
import { parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput } from '../files/input-file';
import { loadReadings } from '../files/inspect-file';
import { areaOfSite, loadMarket, parseAreaFlag } from '../files/market-files';
import { loadProgram } from '../files/program-file';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { loadAssumptions, type ValueFlags } from './assumption-flags';
import { printValue, warnOfMissingPrices } from './print-value';

export type ValueOptions = InputFiles & ValueFlags;

export async function value(terminal: Terminal, options: ValueOptions): Promise<void> {
  assertOneStandardInput([
    options.program,
    ...options.readings,
    options.events,
    options.acceptances,
    ...options.market,
    options.assumptions,
  ]);
  const [fileOptions, area] = [parseFileFlags(options), parseAreaFlag(options.area)];
  const program = await loadProgram(terminal, options.program);
  const assumptions = await loadAssumptions(terminal, options);
  const events = await readEventsFile(terminal, options.events, fileOptions, program);
  const acceptances = await readAcceptancesFile(terminal, options.acceptances, program, events);
  const market = await loadMarket(terminal, options.market, fileOptions, area);
  const { bySite } = await loadReadings(terminal, options.readings, fileOptions);
  acceptances.warnOfStrays((_, site) => bySite.has(site));

  const { en, ja } = count(bySite.size, 'site');
  const activity = { en: `Measuring ${en}`, ja: `需要場所${ja}を算定中` };
  const [tally, sites] = [new Tally(program, events), new Map<string, Site>()];
  for (const [key, readings] of bySite) {
    const site = { readings, eventDays: new Set<number>() };
    sites.set(key, tally.add({ area: areaOfSite(key, area), site, isAccepting: ({ id }) => acceptances.has(id, key) }));
    terminal.showProgress(activity, () => `${Math.floor((sites.size * 100) / bySite.size)}%`);
  }

  const facts = tally.facts.map((each, index) => {
    const event = itemAt(events, index);
    const measured = [...sites].filter(([key]) => !program.events.needsAcceptance || acceptances.has(event.id, key));
    const likeDays = at(event.place, () =>
      tryOnLikeDays(
        program,
        event,
        measured.map(([, site]) => site),
      ),
    );
    return { ...each, likeDays, prices: market.pricesDuring(event) };
  });
  const report = valueOf({ program, events: facts, posted: tally.posted, assumptions });
  warnOfMissingPrices(terminal, report);
  await (options.json === true ? terminal.print(`${JSON.stringify(report)}\n`) : printValue(terminal, report));
}
