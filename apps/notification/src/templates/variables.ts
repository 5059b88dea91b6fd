import { DateTime } from 'luxon';
import type { BonusPart, EventRecord, TemplateKind } from '#contracts';
import {
  CAMPAIGN,
  type IsoDate,
  isSeason,
  lastMonthOf,
  monthOf,
  type ProgramDocument,
  takesAcceptances,
  unitOf,
} from '#domain';
import type { Language, Localized } from '#i18n';
import type { Broadcast } from '../broadcasts/broadcast.entity';
import { type NewNotice, unitIn } from '../notices/notice';
import { describeRefusal } from './refusal-reasons';

const EVERY = ['program', 'contractId', 'supplyPoint'] as const;
const EVENT = [...EVERY, 'date', 'start', 'end', 'isUp', 'unitPrice', 'unit'] as const;
const CALL = [...EVENT, 'needsAcceptance', 'mayAccept', 'isNetted'] as const;
const STAGE = ['period', 'isPreliminary', 'isCorrection', 'isForfeited', 'isPassedOn', 'on'] as const;
const STATEMENT = [...EVERY, ...STAGE, 'kwh', 'amount', 'tax', 'total', 'unit', 'lapsed', 'mayLapse'] as const;
const BONUS = [...EVERY, 'amount', 'unit', 'bonuses'] as const;

/** What each template can use. Those that start with `is`, `may` or `needs` are for sections. */
export const VARIABLES = {
  acceptance: [...EVERY, 'on', 'startedOn', 'isByBillingNumber', 'needsMoreConditions'],
  refusal: [...EVERY, 'reasons'],
  withdrawal: [...EVERY, 'on', 'isPast', 'isByBillingNumber', 'isForfeited'],
  call: CALL,
  amendment: CALL,
  cancellation: EVENT,
  reminder: [...CALL, 'isAccepted'],
  result: [...EVENT, 'kwh', 'isSetOff', 'isCorrection', 'isLate'],
  statement: [...STATEMENT, 'reward', 'bonuses'],
  objection: [...EVERY, 'period', 'isUpheld', 'text'],
  bonus: [...BONUS, 'period', 'isFreeBill', 'isByTransfer', 'isInPoints', 'isPassedOn', 'lapsed'],
  'changed-terms': [...EVERY, 'on', 'isPast', 'text'],
  'program-end': [...EVERY, 'on', 'isPast'],
  announcement: [...EVERY, 'subject', 'text'],
  'withdrawn-result': [...EVENT, 'isCancelled', 'isMissing'],
  'shared-statement': STATEMENT,
  takeover: [...EVERY, 'amount', 'unit', 'isReduction', 'isRetracted'],
  'withdrawn-bonus': BONUS,
} as const satisfies Record<TemplateKind, readonly string[]>;

/** A section of one of these is repeated for each item, which is `{{.}}`. */
export const LISTS: readonly string[] = ['reasons', 'bonuses'];

export type Variables = Record<
  (typeof VARIABLES)[TemplateKind][number],
  string | boolean | readonly string[] | null | undefined
>;

interface NoticeFacts extends Pick<NewNotice, 'contractId' | 'supplyPoint' | 'details'> {
  readonly program: ProgramDocument;
  readonly event: EventRecord | undefined;
  readonly broadcast: Broadcast | null;
  readonly today: IsoDate;
}

const UNITS = { ja: { JPY: '円', points: 'ポイント' }, en: { JPY: 'yen', points: 'points' } };
const CAMPAIGN_NAMES = { ja: 'キャンペーン期間', en: 'the campaign' };
const DATE_FORMATS = { ja: 'yyyy年M月d日(ccc)', en: 'cccc d LLLL yyyy' };
const MONTH_FORMATS = { ja: 'yyyy年M月', en: 'LLLL yyyy' };

const BONUS_PURPOSES: Record<BonusPart['rule'], Localized> = {
  joining: { ja: '参加特典', en: 'Bonus for joining' },
  accepting: { ja: '参加表明の特典', en: 'Bonus for accepting an event' },
  success: { ja: '節電成功の特典', en: "Bonus for reaching an event's target" },
  tiers: { ja: '累計達成の特典', en: "Bonus for the season's total" },
  ranking: { ja: '節電量ランキングの入賞特典', en: 'Prize in the ranking of savings' },
  'saving-days': { ja: '節電できた日数に応じた特典', en: 'Bonus for the number of days on which you saved' },
  'season-days': { ja: '節電できた日数に応じた特典', en: 'Bonus for the number of days on which you saved' },
  action: { ja: 'お取り組みへの特典', en: 'Bonus for an action' },
};

export function variablesOf(
  { program, event, broadcast, today, contractId, supplyPoint, details }: NoticeFacts,
  language: Language,
): Variables {
  const rules = program.kind === 'demand-response' ? program : undefined;
  const inWords = (date: IsoDate | null | undefined): string | undefined =>
    date ? writeDate(date, language) : undefined;
  const isInPoints = unitIn(details, program) === 'points';
  const unit = UNITS[language][isInPoints ? 'points' : 'JPY'];
  const on = details.on ?? broadcast?.on;
  return {
    program: program.name[language],
    contractId,
    supplyPoint,
    date: inWords(event?.date),
    start: event?.start,
    end: event?.end,
    isUp: event?.direction === 'up',
    unitPrice: event && grouped(event.unitPrice),
    unit,
    isAccepted: details.isAccepted,
    needsAcceptance: !details.isAccepted && rules?.events.needsAcceptance,
    mayAccept: !details.isAccepted && rules && !rules.events.needsAcceptance && takesAcceptances(rules),
    isNetted: rules?.quantity.negativeIsZero === 'per-period',
    needsMoreConditions: program.membership.conditions.some(({ refuses, later }) => !refuses && later === 'suspends'),
    on: inWords(on),
    startedOn: inWords(details.startedOn),
    isByBillingNumber: details.isByBillingNumber,
    isPast: (on ?? today) < today,
    reasons: [...new Set(details.brokenRules?.map((rule) => describeRefusal(rule, language)))],
    kwh: details.kwh,
    isSetOff: details.isSetOff,
    isLate: details.isLate,
    isCancelled: details.withdrawnFor === 'cancellation',
    isMissing: details.withdrawnFor === 'missing-data',
    isPreliminary: details.stage === 'preliminary',
    isCorrection: details.isCorrection ?? details.stage === 'restated',
    isForfeited: details.isForfeited,
    isPassedOn: details.isPassedOn,
    isReduction: details.isReduction,
    isRetracted: details.isRetracted,
    isUpheld: details.isUpheld,
    isFreeBill: details.isFreeBill,
    isByTransfer: details.isByTransfer,
    isInPoints,
    period: details.period && writePeriod(details.period, language),
    amount: details.amount,
    reward: details.reward,
    bonuses: (details.bonuses ?? []).map((bonus) => describeBonus(bonus, unit, language)),
    tax: details.tax === '0' ? null : details.tax,
    total: details.total,
    lapsed: details.lapsed && grouped(details.lapsed),
    mayLapse: details.mayLapse,
    subject: broadcast?.subject,
    text: details.text ?? broadcast?.text,
  };
}

/** For the page and the chat in which an event is accepted. */
export function describeEvent(event: EventRecord, program: ProgramDocument, language: Language): string[] {
  const when = `${writeDate(event.date, language)} ${event.start}${language === 'ja' ? '～' : '–'}${event.end}`;
  const [price, unit] = [grouped(event.unitPrice), UNITS[language][unitOf(program)]];
  const isUp = event.direction === 'up';
  return language === 'ja'
    ? [`${isUp ? '電気のご利用' : '節電'}のお願い`, when, `単価: 1 kWhあたり${price}${unit}`]
    : [`Use ${isUp ? 'more' : 'less'} electricity`, `${when} (Japan time)`, `Reward: ${price} ${unit} per kWh`];
}

/** A free bill has no amount. */
function describeBonus({ rule, amount, action }: BonusPart, unit: string, language: Language): string {
  const purpose = action ?? BONUS_PURPOSES[rule][language];
  return amount === '0' ? purpose : `${purpose}: ${grouped(amount)}${language === 'en' ? ' ' : ''}${unit}`;
}

/** 4,597. A member's own figures are grouped where their blanks are filled in. */
function grouped(figure: string): string {
  return figure.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

function writePeriod(period: string, language: Language): string {
  if (period === CAMPAIGN) return CAMPAIGN_NAMES[language];
  const ends = isSeason(period) ? [monthOf(period), lastMonthOf(period)] : [period];
  return ends.map((each) => writeDate(each, language)).join(language === 'ja' ? '～' : ' to ');
}

const written = new Map<string, string>();

/** A day or a month. Remembered, because a million notices share one. */
function writeDate(date: string, language: Language): string {
  const format = (date.length === 7 ? MONTH_FORMATS : DATE_FORMATS)[language];
  const text =
    written.get(date + language) ?? DateTime.fromISO(date, { zone: 'utc', locale: language }).toFormat(format);
  written.set(date + language, text);
  return text;
}
