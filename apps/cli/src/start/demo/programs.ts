import { addDays, type IsoDate, monthOf, type ProgramDocument } from '#domain';
import { shippedPrograms } from '#programs';

/** Real rules under ids of their own, so that the demo is never mistaken for a real program's money. */
export const DEMO = {
  tokyoGas: 'demo-tokyo-gas-2024',
  iGrid: 'demo-igrid-summer-2023',
  shizuoka: 'demo-shizuoka-green-2026',
  marubeni: 'demo-marubeni-2024',
  netSavings: 'demo-net-savings',
  signUp: 'demo-tokyo-gas-signup-2021',
} as const;

/** The made-up sites lie in no real grid area, and the demo runs in any month of any year. */
const LEFT_OUT = ['grid-area', 'months', 'applied-between', 'no-other-application', 'supply-starts-between'];

export function demoPrograms(firstDate: IsoDate, today: IsoDate): ProgramDocument[] {
  const kept = <Rule extends { rule: string }>(rules: readonly Rule[]): Rule[] =>
    rules.filter(({ rule }) => !LEFT_OUT.includes(rule));

  return shippedPrograms.map((original) => {
    const program = {
      ...original,
      id: `demo-${original.id}`,
      name: { ja: `【デモ】${original.name.ja}`, en: `Demo: ${original.name.en}` },
      // A campaign has just ended, and waits for its close.
      runs: { from: firstDate, through: original.runs.through && addDays(`${monthOf(today)}-01`, -1) },
      membership: { ...original.membership, conditions: kept(original.membership.conditions) },
    };
    if (program.kind !== 'demand-response') return program;
    return { ...program, events: { ...program.events, rules: kept(program.events.rules) } };
  });
}
