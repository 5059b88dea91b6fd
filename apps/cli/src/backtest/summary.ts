import { type Localized } from '#i18n';
import { type Column, figureColumn, formatTable, printRows } from '../output/table';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { DAY_TYPES } from '../output/words';
import { type Measure, measuresOf, siteColumns } from './measures';
import type { Backtest } from './trial';

export function describeBacktest(result: Backtest): Localized {
  const { window, from, to, dayType, eventsPerMonth: times, responsePercent: cut, leftOutEventDays, programs } = result;
  const [sites, leftOut] = [count(programs[0]?.sites.length ?? 0, 'site'), count(leftOutEventDays, 'day')];
  const day = dayType === null ? { en: 'day', ja: '日' } : DAY_TYPES[dayType];
  const days =
    times === null
      ? { en: `each ${day.en}`, ja: `すべての${day.ja}` }
      : {
          en: `${times} of each month's ${day.en}s`,
          ja: `${dayType === null ? '' : day.ja}のうち毎月${times}日`.replace(/^の/, ''),
        };
  const tried =
    window === null
      ? {
          en: `${sites.en}, from ${from} to ${to}. Nobody tried to save.`,
          ja: `${from} から ${to} まで、需要場所${sites.ja}の誰も節電しなかったと仮定した結果です。`,
        }
      : {
          en: `${sites.en}, called for ${window} on ${days.en} from ${from} to ${to}${leftOutEventDays === 0 ? '' : `, but for ${leftOut.en} with real events`}. Nobody answered.`,
          ja: `${from} から ${to} までの${days.ja}${leftOutEventDays === 0 ? '' : `（実際に節電要請があった${leftOut.ja}を除く）`}の ${window} に、需要場所${sites.ja}へ節電要請を行い、誰も応じなかったと仮定した結果です。`,
        };
  if (cut === null) return tried;
  return {
    en: `${tried.en} It was then tried again with a real cut of ${cut}%.`,
    ja: `${tried.ja}あわせて、全員が使用量を実際に${cut}%減らした場合も検証しました。`,
  };
}

/** The sites first, so that the comparison is what stays on the screen. */
export async function printBacktest(terminal: Terminal, result: Backtest): Promise<void> {
  const { programs } = result;
  for (const findings of result.window === null ? [] : programs) {
    await terminal.print(`${findings.program}\n`);
    await printRows(terminal, siteColumns(findings), findings.sites, '  ');
  }
  const columns: Column<Measure>[] = [
    { title: '', cell: ({ name }) => name },
    ...programs.map((findings) => figureColumn<Measure>(findings.program, ({ of }) => of(findings))),
  ];
  await terminal.print(
    `${terminal.word(describeBacktest(result))}\n\n${formatTable(terminal.language, columns, measuresOf(result))}`,
  );
  if (programs.some(({ unitPrice, siteEvents }) => unitPrice === null && siteEvents > 0)) {
    await terminal.print({
      en: '\nGive --unit-price to see what would have been paid.\n',
      ja: '\n--unit-price を指定すると、支払額も表示します。\n',
    });
  }
}
