import type { MeasurementExplanation, RewardExplanation, Step } from '#contracts';
import { joinWordings, type Localized, localize } from '#i18n';
import { formatMoney } from '#reporting';
import { CAUSES, DIRECTIONS, RULES, VERDICTS } from './explanation-words';
import { describeBonuses, describeState, describeTax } from './print-tables';
import type { ReportPages, ShownResult, ShownReward } from './report-page';
import { type Column, figureColumn, formatTable } from './table';
import type { Terminal } from './terminal';
import { DAY_TYPES, STATUSES, TITLES } from './words';

const INDENT = '    ';

const SLOT = { en: 'Slot', ja: 'コマ' };
const PROFILE = { en: 'Profile', ja: '平均使用量' };
const ACTUAL = { en: 'Actual', ja: '実績' };

export async function printExplanations(terminal: Terminal, pages: ReportPages): Promise<void> {
  for await (const { results, rewards } of pages) {
    for (const lines of [...results.map(explainResult), ...rewards.map((reward) => explainReward(reward, results))]) {
      await terminal.print(`${lines.map(terminal.word).join('\n')}\n\n`);
    }
  }
}

function explainResult(result: ShownResult): Localized[] {
  if (result.explanation?.comparison) return explainComparison(result, result.explanation.comparison);
  const { missingSlots, referenceDays, adjustment, slots, sumKwh, steps = [] } = result.explanation ?? {};
  const missing = missingSlots && joinWordings(missingSlots.map(dateAndTime));
  return [
    nameResult(result),
    ...(missing ? [{ en: `  Missing: ${missing.en}`, ja: `  30分値がないコマ: ${missing.ja}` }] : []),
    ...(referenceDays ? explainDays(referenceDays) : []),
    ...(adjustment ? explainAdjustment(adjustment) : []),
    ...(slots ? explainSlots(slots, sumKwh) : []),
    ...steps.map((step) => explainStep(step)),
    explainOutcome(result),
  ];
}

function nameResult({ supplyPoint, eventId, event }: ShownResult): Localized {
  const name = { en: `Site ${supplyPoint}, event ${eventId}`, ja: `需要場所 ${supplyPoint}、節電要請 ${eventId}` };
  if (event === undefined) return name;
  const { date, start, end, direction } = event;
  return {
    en: `${name.en}: ${date} ${start}–${end}, ${DIRECTIONS[direction].en}`,
    ja: `${name.ja}: ${date} ${start}〜${end}（${DIRECTIONS[direction].ja}）`,
  };
}

function explainOutcome({ status, kwh, explanation }: ShownResult): Localized {
  const shortfall = explanation?.shortfallKwh;
  if (shortfall !== undefined) {
    return {
      en: `  Result: 0 kWh, and ${shortfall} kWh is set against other events.`,
      ja: `  結果: 節電量は 0 kWh で、${shortfall} kWh をほかの節電要請と相殺します。`,
    };
  }
  if (status === 'measured') return { en: `  Result: ${kwh} kWh.`, ja: `  結果: 節電量は ${kwh} kWh です。` };
  return {
    en: `  Result: ${STATUSES[status].en}; ${CAUSES[status].en}, so there is no reward.`,
    ja: `  結果: ${STATUSES[status].ja}。${CAUSES[status].ja}ため、特典はありません。`,
  };
}

type Part<Name extends keyof MeasurementExplanation> = NonNullable<MeasurementExplanation[Name]>;

function explainComparison(
  { supplyPoint, eventId }: ShownResult,
  { name, sentence, figures }: Part<'comparison'>,
): Localized[] {
  const columns: Column<(typeof figures)[number]>[] = [
    { title: { en: 'Figure', ja: '項目' }, cell: ({ label }) => label },
    figureColumn('', ({ value, unit }) => `${value} ${unit}`),
  ];
  return [
    { en: `Site ${supplyPoint}, ${eventId}: ${name.en}`, ja: `需要場所 ${supplyPoint}、${eventId}: ${name.ja}` },
    joinWordings(['  ', sentence], ''),
    ...(figures.length > 0 ? [indented(figures, columns)] : []),
  ];
}

function explainDays({ dayType, keep, of, lowUseThresholdKwh: least, days }: Part<'referenceDays'>): Localized[] {
  return [
    {
      en: `  Reference days: the highest ${keep} of ${of} ${DAY_TYPES[dayType].en}s, by their use in the event's hours.${least === null ? '' : ` A day below ${least} kWh does not count.`}`,
      ja: `  参照日: ${DAY_TYPES[dayType].ja}${of}日のうち、節電要請の時間帯の使用量が多い${keep}日を採用します。${least === null ? '' : `${least} kWh 未満の日は除きます。`}`,
    },
    indented(days, [
      { title: { en: 'Day', ja: '日付' }, cell: ({ date }) => date },
      figureColumn({ en: 'kWh', ja: '使用量 kWh' }, ({ useKwh }) => useKwh ?? ''),
      { title: '', cell: ({ verdict }) => VERDICTS[verdict] },
    ]),
  ];
}

function explainAdjustment({ slots, kwh }: Part<'adjustment'>): Localized[] {
  return [
    {
      en: `  Adjustment: ${kwh} kWh a slot, the mean of actual use less the profile before the event.`,
      ja: `  当日調整: 1コマあたり ${kwh} kWh です。下表の各コマについて、実績から平均使用量を引いた値の平均です。`,
    },
    indented(slots, [
      { title: SLOT, cell: ({ start }) => dateAndTime(start) },
      figureColumn(PROFILE, ({ profileKwh }) => profileKwh),
      figureColumn(ACTUAL, ({ actualKwh }) => actualKwh),
    ]),
  ];
}

function explainSlots(slots: Part<'slots'>, sumKwh = ''): Localized[] {
  return [
    {
      en: `  The event's slots count ${sumKwh} kWh together. The profile is the mean of the kept days.`,
      ja: `  各コマの節電量の合計は ${sumKwh} kWh です。平均使用量は、採用した日の平均です。`,
    },
    indented(slots, [
      { title: SLOT, cell: ({ start }) => dateAndTime(start) },
      figureColumn(PROFILE, ({ profileKwh }) => profileKwh),
      figureColumn({ en: 'Baseline', ja: 'ベースライン' }, ({ baselineKwh }) => baselineKwh),
      figureColumn(ACTUAL, ({ actualKwh }) => actualKwh),
      figureColumn({ en: 'Change', ja: '差' }, ({ changeKwh }) => changeKwh),
      figureColumn({ en: 'Counted', ja: '節電量' }, ({ countedKwh }) => countedKwh),
    ]),
  ];
}

/** `unit` is that of a reward's steps, two of which round money. */
function explainStep({ rule, slot, rounding, before, after }: Step, unit: ShownReward['unit'] = 'JPY'): Localized {
  const what = RULES[rule];
  const where =
    slot === undefined ? { en: '', ja: '' } : { en: ` (${dateAndTime(slot)})`, ja: `（${dateAndTime(slot)}）` };
  if (rounding === undefined) {
    return {
      en: `  ${before} → ${after}: ${what.en}${where.en}.`,
      ja: `  ${before} → ${after}: ${what.ja}${where.ja}。`,
    };
  }
  const { mode, to } = rounding;
  const step = rule === 'round-amount' || rule === 'round-tax' ? formatMoney(to, unit).ja : `${to} kWh `;
  return {
    en: `  ${before} → ${after}: ${what.en}, rounded ${mode.replace('-', ' ')} to ${to}${where.en}.`,
    ja: `  ${before} → ${after}: ${what.ja}${where.ja}は、${step}${mode === 'down' ? '未満を切り捨てます' : '単位に四捨五入します'}。`,
  };
}

function explainReward(reward: ShownReward, results: readonly ShownResult[]): Localized[] {
  const { supplyPoint, period, kwh, unit, explanation } = reward;
  const lacking = results.filter((result) => result.supplyPoint === supplyPoint && result.status !== 'measured');
  const [state, amount, tax] = [describeState(reward), formatMoney(reward.amount, unit), describeTax(reward.tax, unit)];
  const bonuses = describeBonuses(reward);
  return [
    {
      en: `Site ${supplyPoint}, reward for ${period}${state ? ` (${state.en})` : ''}`,
      ja: `需要場所 ${supplyPoint}、${period} の特典${state ? `（${state.ja}）` : ''}`,
    },
    ...(explanation ? explainAmount(explanation, unit, new Set(lacking.map(({ eventId }) => eventId))) : []),
    {
      en: `  Reward: ${amount.en} for ${kwh} kWh${tax.en}.`,
      ja: `  特典: 節電量 ${kwh} kWh に対して${amount.ja}${tax.ja}です。`,
    },
    ...(bonuses ? [joinWordings(['  ', bonuses], '')] : []),
  ];
}

function explainAmount(
  explanation: RewardExplanation,
  unit: ShownReward['unit'],
  withoutResult: ReadonlySet<string>,
): Localized[] {
  const { events, monthly = [], steps } = explanation;
  return [
    ...(events.length > 0 || monthly.length === 0 ? explainEvents(explanation, unit, withoutResult) : []),
    ...monthly.map(({ eventId, rewardedKwh, unitPrice, fixedAmount, kwh, amount }) => {
      if (kwh === '0') return { en: `  ${eventId} earns nothing.`, ja: `  ${eventId} の特典はありません。` };
      const { en, ja } = formatMoney(amount, unit);
      const sum = `${fixedAmount} + ${rewardedKwh} kWh × ${unitPrice}`;
      return { en: `  ${eventId} earns ${sum}: ${en}.`, ja: `  ${eventId} の特典は ${sum} で、${ja}です。` };
    }),
    ...steps.map((step) => explainStep(step, unit)),
  ];
}

function explainEvents(
  { sumKwh, meanUnitPrice, events, balanceKwh }: RewardExplanation,
  unit: ShownReward['unit'],
  withoutResult: ReadonlySet<string>,
): Localized[] {
  const price = formatMoney(meanUnitPrice, unit);
  const columns: Column<(typeof events)[number]>[] = [
    { title: TITLES.event, cell: ({ eventId }) => eventId },
    figureColumn(TITLES.savedKwh, ({ eventId, kwh, shortfallKwh }) =>
      shortfallKwh ? `-${shortfallKwh}` : kwh === '0' && withoutResult.has(eventId) ? '-' : kwh,
    ),
    figureColumn({ en: 'Price', ja: '単価' }, ({ unitPrice }) => unitPrice),
  ];
  if (balanceKwh !== undefined) {
    columns.push(figureColumn({ en: 'After netting', ja: '相殺後' }, ({ kwh, nettedKwh }) => nettedKwh ?? kwh));
  }
  const which = balanceKwh === undefined ? { en: '', ja: '' } : { en: ' that went the right way', ja: '相殺前の' };
  return [
    {
      en: `  The events${which.en} come to ${sumKwh} kWh, at a mean of ${price.en} per kWh.`,
      ja: `  ${which.ja}節電量の合計は ${sumKwh} kWh、平均単価は 1 kWh あたり${price.ja}です。`,
    },
    indented(events, columns),
  ];
}

function indented<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Localized {
  return localize((language) => formatTable(language, columns, rows, INDENT).trimEnd());
}

function dateAndTime(slotStart: string): string {
  return slotStart.slice(5, 16).replace('T', ' ');
}
