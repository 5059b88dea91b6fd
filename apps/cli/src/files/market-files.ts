import {
  areaOf,
  at,
  InputError,
  Market,
  MARKET_AREAS,
  type MarketRevision,
  quote,
  SUPPLY_POINT_PATTERN,
} from '#domain';
import { type FileOptions, parseArea, readMarket } from '#meter-files';
import type { Terminal } from '../output/terminal';
import { readListFile } from './inspect-file';
import { phrase } from './phrases';

export function parseAreaFlag(text: string | undefined): string | undefined {
  return text === undefined ? undefined : at('--area', () => parseArea(text));
}

/** As the platform would hold them, had the files been loaded now, in this order. */
export async function loadMarket(
  terminal: Terminal,
  paths: readonly string[],
  options: FileOptions,
  area?: string,
): Promise<Market> {
  const [revisions, now]: [MarketRevision[][], Date] = [[], new Date()];
  for (const [loadId, path] of paths.entries()) {
    const file = await readListFile(terminal, path, options, (bytes, inspection) =>
      readMarket(bytes, inspection, area),
    );
    revisions.push(file.days.map((day) => ({ loadId, publishedAt: file.publishedAt ?? now, ...day })));
  }
  return Market.of(revisions.flat());
}

/** `fallback` is for a key that is no supply point. */
export function areaOfSite(site: string, fallback: string | undefined): string {
  const area = SUPPLY_POINT_PATTERN.test(site) && MARKET_AREAS.includes(areaOf(site)) ? areaOf(site) : fallback;
  if (area === undefined) throw new InputError(phrase('site-has-no-area', { site: quote(site) }), '--area');
  return area;
}
