import { text } from 'node:stream/consumers';
import { at, NO_ASSUMPTIONS, parseInput, parseJson, type ValueAssumptions, valueAssumptionsSchema } from '#domain';
import { readInputFile } from '../files/input-file';
import type { Terminal } from '../output/terminal';

export interface ValueFlags {
  readonly market: readonly string[];
  readonly area?: string;
  readonly margin?: string;
  readonly assumptions?: string;
  readonly json?: boolean;
}

export async function loadAssumptions(
  terminal: Terminal,
  { assumptions: path, margin }: ValueFlags,
): Promise<ValueAssumptions> {
  const given =
    path === undefined
      ? NO_ASSUMPTIONS
      : await readInputFile(terminal, path, async (bytes) =>
          parseInput(valueAssumptionsSchema, parseJson(await text(bytes))),
        );
  if (margin === undefined) return given;
  const { marginPerKwh } = valueAssumptionsSchema.shape;
  return { ...given, marginPerKwh: at('--margin', () => parseInput(marginPerKwh, margin.normalize('NFKC'))) };
}
