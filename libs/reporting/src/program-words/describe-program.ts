import type { ProgramDocument } from '#domain';
import { describeBaseline, describeEvents, describeQuantity } from './measuring';
import { describeMembership } from './membership';
import { describeBonuses, describeClosing, describePayment, describeReward } from './paying';
import { listed, plural, rounded, type Sentences, spaced } from './phrases';

interface Section {
  readonly title: string;
  readonly sentences: readonly string[];
}

/** A document's rules in plain words, to hold beside the terms that it is meant to say. */
export function describeProgram(program: ProgramDocument): Section[] {
  const { from, through } = program.runs;
  const sections: Record<string, Sentences> = {
    Dates: [
      `It runs ${from === null ? 'with no first day' : `from ${from}`}, ${through === null ? 'until it is ended' : `through ${through}`}.`,
    ],
    Members: describeMembership(program.membership),
    ...rulesOf(program),
    Notices: [`All reach the inbox. Mailed too: ${listed(program.mailedNotices.map(spaced))}.`],
  };
  return Object.entries(sections)
    .map(([title, sentences]) => ({ title, sentences: sentences.filter((each) => typeof each === 'string') }))
    .filter(({ sentences }) => sentences.length > 0);
}

function rulesOf(program: ProgramDocument): Record<string, Sentences> {
  if (program.kind === 'sign-up-discount') {
    const { usagePeriods, rounding } = program.basicCharge;
    return {
      Discount: [
        `The basic charge of the first ${plural(usagePeriods, 'usage period')} is given back, ${rounded(rounding)}.`,
        describePayment(program.payment),
      ],
    };
  }
  return {
    Events: describeEvents(program),
    Baseline: describeBaseline(program.baseline),
    'What counts': describeQuantity(program.quantity),
    Reward: [...describeReward(program.reward), describePayment(program.payment)],
    Bonuses: describeBonuses(program),
    Statements: describeClosing(program.closing),
  };
}
