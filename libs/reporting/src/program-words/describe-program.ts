import { callsEvents, type ProgramDocument } from '#domain';
import type { Localized } from '#i18n';
import { describeBonuses } from './bonuses';
import { describeClosing } from './closing';
import { describeEvents } from './events';
import * as ja from './japanese';
import { describeBaseline, describeQuantity } from './measuring';
import { describeMembership } from './membership';
import { describeMonthlyRewards } from './monthly';
import { describeNotices } from './notices';
import { describeBasicCharge, describePayment, describeReward } from './paying';
import type { Sentences } from './sentences';

interface Section {
  readonly title: Localized;
  readonly sentences: readonly Localized[];
}

type Draft = readonly [title: Localized, sentences: Sentences];

/** A document's rules in plain words, to hold beside the terms that it is meant to say. */
export function describeProgram(program: ProgramDocument): Section[] {
  const drafts: Draft[] = [
    [{ en: 'Dates', ja: '実施期間' }, [describeDates(program.runs)]],
    [{ en: 'Members', ja: '参加' }, describeMembership(program.membership)],
    ...rulesOf(program),
    [{ en: 'Notices', ja: 'お知らせ' }, describeNotices(program)],
  ];
  return drafts
    .map(([title, sentences]) => ({ title, sentences: sentences.filter((each) => each !== false && each !== null) }))
    .filter(({ sentences }) => sentences.length > 0);
}

function rulesOf(program: ProgramDocument): Draft[] {
  if (program.kind === 'sign-up-discount') {
    return [[{ en: 'Discount', ja: '割引' }, [describeBasicCharge(program), describePayment(program.payment)]]];
  }
  const hasEvents = callsEvents(program);
  const ofEvents: Draft[] = [
    [{ en: 'Events', ja: '節電要請' }, describeEvents(program)],
    [{ en: 'Baseline', ja: 'ベースライン' }, describeBaseline(program.baseline)],
    [{ en: 'What counts', ja: '節電量' }, describeQuantity(program.quantity)],
  ];
  return [
    ...(hasEvents ? ofEvents : []),
    [{ en: 'Monthly rewards', ja: '月間の特典' }, describeMonthlyRewards(program)],
    [{ en: 'Reward', ja: '特典' }, [...describeReward(program.reward, hasEvents), describePayment(program.payment)]],
    [{ en: 'Bonuses', ja: '追加特典' }, describeBonuses(program)],
    [{ en: 'Statements', ja: '速報と確定通知' }, describeClosing(program.closing)],
  ];
}

function describeDates({ from, through }: ProgramDocument['runs']): Localized {
  return {
    en: `It runs ${from === null ? 'with no first day' : `from ${from}`}, ${through === null ? 'until it is ended' : `through ${through}`}.`,
    ja: `${from === null ? '開始日は定めず、' : `${ja.date(from)}から`}${through === null ? 'プログラムの終了' : ja.date(through)}まで実施します。`,
  };
}
