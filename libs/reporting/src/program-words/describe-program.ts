import { callsEvents, type NoticeKind, type ProgramDocument } from '#domain';
import type { Localized } from '#i18n';
import { describeBonuses } from './bonuses';
import { describeClosing } from './closing';
import * as en from './english';
import { describeEvents } from './events';
import * as ja from './japanese';
import { describeBaseline, describeQuantity } from './measuring';
import { describeMembership } from './membership';
import { describeMonthlyRewards } from './monthly';
import { describeBasicCharge, describePayment, describeReward } from './paying';
import type { Sentences } from './sentences';

interface Section {
  readonly title: Localized;
  readonly sentences: readonly Localized[];
}

type Draft = readonly [title: Localized, sentences: Sentences];

const JAPANESE_NOTICES: Record<NoticeKind, string> = {
  acceptance: '参加の承諾',
  refusal: '参加のお断り',
  withdrawal: '参加の終了',
  call: '節電要請',
  amendment: '節電要請の変更',
  cancellation: '節電要請の中止',
  result: '算定結果',
  statement: '速報・確定通知',
  objection: '異議申立の結果',
  bonus: '追加特典',
  'changed-terms': '規約の変更',
  'program-end': 'プログラムの終了',
  announcement: 'その他のご案内',
};

/** A document's rules in plain words, to hold beside the terms that it is meant to say. */
export function describeProgram(program: ProgramDocument): Section[] {
  const drafts: Draft[] = [
    [{ en: 'Dates', ja: '実施期間' }, [describeDates(program.runs)]],
    [{ en: 'Members', ja: '参加' }, describeMembership(program.membership)],
    ...rulesOf(program),
    [{ en: 'Notices', ja: 'お知らせ' }, [describeNotices(program.mailedNotices)]],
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

function describeNotices(mailed: readonly NoticeKind[]): Localized {
  const kinds = ja.listed(mailed.map((kind) => JAPANESE_NOTICES[kind]));
  return {
    en: `All reach the inbox. Mailed too: ${en.listed(mailed.map(en.spaced))}.`,
    ja: `お知らせは、すべて参加者のお知らせ一覧に掲載します。${mailed.length === 0 ? 'メールは送りません' : `${kinds}については、メールでもお知らせします`}。`,
  };
}
