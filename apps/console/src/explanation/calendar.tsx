import type { ReactNode } from 'react';
import { Card } from '../ui/page';
import { figure, kwh } from '../words/figures';
import { t } from '../words/language';
import { addDays, hours, shortDay, weekday } from '../words/times';
import type { Result, Workings } from './result';

type ReferenceDays = NonNullable<Workings['referenceDays']>;
type Verdict = ReferenceDays['days'][number]['verdict'] | 'before-takeover' | 'not-needed';

const LEAST_DAYS_SHOWN = 30;

/** A word that fits a day's square, and the reason in full. */
function wordsOf({
  dayType,
  keep,
  lowUseThresholdKwh,
  takeover,
}: ReferenceDays): Record<Verdict, [short: string, reason: string]> {
  const threshold = lowUseThresholdKwh && kwh(lowUseThresholdKwh);
  const hidden = takeover?.keptDays ?? 0;
  return {
    kept: t(['採用', '採用した日の平均がふだんの使用量になります'], ['Kept', 'Their mean is the usual use']),
    'kept-to-fill-shortage': t(
      ['補充', '過去の実施日ですが、日数が足りないため採用'],
      ['Filler', 'An earlier event day, kept because other days were too few'],
    ),
    'not-among-highest': t(
      ['下位', `使用量の多い ${keep} 日に入らなかった日`],
      ['Lower', `Not among the ${keep} of highest use`],
    ),
    'too-few-days': t(
      ['不足', '使える日ですが、必要な日数がそろいませんでした'],
      ['Usable', 'Usable, but such days were too few'],
    ),
    'low-use': t(
      ['極少', `使用量が${threshold === null ? '' : ` ${threshold} 未満と`}極端に少ない日`],
      ['Low', `Unusually little use${threshold === null ? '' : `: under ${threshold}`}`],
    ),
    'past-event': t(['実施日', '過去に要請があった日'], ['Event', 'An earlier event was called on it']),
    'other-day-type':
      dayType === 'weekday'
        ? t(
            ['休日', '平日の実施なので、土日祝は使いません'],
            ['Day off', 'A weekday is not compared with weekends and holidays'],
          )
        : t(
            ['平日', '休日の実施なので、平日は使いません'],
            ['Work', 'A weekend or holiday is not compared with weekdays'],
          ),
    'missing-readings': t(['欠測', '必要な30分値がそろっていない日'], ['Gap', 'Readings are missing']),
    excluded: t(['除外', '停電などのため運営者が除いた日'], ['Out', 'Taken out by the retailer, as after an outage']),
    'before-supply': t(['供給前', 'ご契約の開始より前の日'], ['Before', 'Before the supply began']),
    'before-takeover': t(
      [
        '引継前',
        `ご契約の引継ぎ前のため内容は表示しません${hidden === 0 ? '' : `。このうち ${hidden} 日を採用しています`}`,
      ],
      [
        'Earlier',
        `Before you took the contract over, and so not shown${hidden === 0 ? '' : `. Kept of these: ${hidden}`}`,
      ],
    ),
    'not-needed': t(
      ['', 'ほかの日は、必要な日数がそろったため見ていません。'],
      ['', 'The other days were not looked at, as enough had been found.'],
    ),
  };
}

export function ReferenceCalendar({ event, days }: { event: Result['event']; days: ReferenceDays }): ReactNode {
  const words = wordsOf(days);
  const reviewed = new Map(days.days.map((day) => [day.date, day]));
  const length = Math.max(LEAST_DAYS_SHOWN, reviewed.size + (days.takeover ? 1 : 0));
  const first = addDays(event.date, -length);
  const dates = Array.from({ length }, (_, index) => addDays(first, index));
  const column = new Date(first).getUTCDay();
  const verdictOn = (date: string): Verdict =>
    date < (days.takeover?.on ?? '') ? 'before-takeover' : (reviewed.get(date)?.verdict ?? 'not-needed');
  const shown = new Set(dates.map(verdictOn));
  const verdicts = (Object.keys(words) as Verdict[]).filter(
    (verdict) => verdict !== 'not-needed' && shown.has(verdict),
  );

  const type = days.dayType === 'weekday' ? t('平日', 'weekdays') : t('休日', 'weekends and holidays');
  const choice =
    days.keep === days.of
      ? t(`直近の${type} ${days.of} 日を平均します。`, `The last ${days.of} ${type} are averaged.`)
      : t(
          `直近の${type} ${days.of} 日のうち、使用量が多い ${days.keep} 日を選びます。`,
          `Of the last ${days.of} ${type}, the ${days.keep} with the highest use are kept.`,
        );
  const note = choice + t(`数字は${hours(event)}の kWh です。`, ` The figures are the kWh of ${hours(event)}.`);
  const dateLabel = (date: string): ReactNode => (
    <time dateTime={date} aria-label={shortDay(date)}>
      {date === first || date.endsWith('-01')
        ? t(`${Number(date.slice(5, 7))}/${Number(date.slice(8))}`, shortDay(date))
        : Number(date.slice(8))}
    </time>
  );

  return (
    <Card title={t('ふだんの使用量を求めた日', 'The days behind the usual use')} note={note}>
      <div className="beside">
        <div>
          <div className="week" aria-hidden>
            {Array.from({ length: 7 }, (_, index) => (
              <span key={index}>{weekday(addDays(first, index - column))}</span>
            ))}
          </div>
          <ol className="calendar">
            {dates.map((date) => {
              const [verdict, useKwh] = [verdictOn(date), reviewed.get(date)?.useKwh ?? null];
              return (
                <li
                  key={date}
                  className={verdict}
                  title={words[verdict][1]}
                  style={date === first ? { gridColumnStart: column + 1 } : {}}
                >
                  {dateLabel(date)}
                  {useKwh !== null && <b>{compact(useKwh)}</b>}
                  <span>{words[verdict][0]}</span>
                </li>
              );
            })}
            <li className="event-day">
              {dateLabel(event.date)}
              <span>{t('当日', 'The day')}</span>
            </li>
          </ol>
        </div>
        <div className="key">
          {verdicts.map((verdict) => (
            <p key={verdict}>
              <span className={verdict}>{words[verdict][0]}</span>
              {words[verdict][1]}
            </p>
          ))}
          {shown.has('not-needed') && <p className="note">{words['not-needed'][1]}</p>}
        </div>
      </div>
    </Card>
  );
}

/** Four digits fit a square on a phone. */
function compact(useKwh: string): string {
  return figure(useKwh, Math.max(4 - useKwh.replace(/\..*/, '').length, 0), { useGrouping: false });
}
