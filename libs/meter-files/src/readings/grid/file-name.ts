import type { Precedence } from '#domain';

export type Rank = Exclude<Precedence['rank'], 'operator'>;
const NAMES: Record<Rank, RegExp> = {
  'one-slot': /W4(?<low>[01])110\d{12}(?<revision>\d\d)/i,
  daily: /W4(?<low>[01])120\d{12}(?<revision>\d\d)/i,
  confirmed: /W512[12]0\d{8}(?<revision>\d\d)/i,
};

export interface MessageName {
  readonly rank: Rank;
  readonly revision: number;
  readonly isLowVoltage: boolean;
}

/** What the first of a file's names that has a standard form says of its message. */
export function parseMessageName(names: readonly string[]): MessageName | undefined {
  for (const name of names) {
    for (const [rank, form] of Object.entries(NAMES)) {
      const { revision, low } = form.exec(name.replace(/^.*[/\\]/s, ''))?.groups ?? {};
      if (revision !== undefined) return { rank: rank as Rank, revision: Number(revision), isLowVoltage: low === '1' };
    }
  }
  return undefined;
}
