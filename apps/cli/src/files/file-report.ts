import type { Place } from '#domain';
import { joinWordings, type Phrase, storedSentence } from '#i18n';
import type { FileReport } from '#meter-files';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

// A platform of release 0.1 gives a report without phrases.

export function faultOf({ place, placePhrase, reason, reasonPhrase }: FileReport['badRows'][number]): {
  place: Place;
  reason: Phrase;
} {
  return { place: placePhrase ?? place, reason: reasonPhrase ?? storedSentence(reason) };
}

export function warningsOf({ warnings, warningPhrases }: FileReport): Phrase[] {
  return warningPhrases ?? warnings.map(storedSentence);
}

export function warnOfReport(terminal: Terminal, name: Place, report: FileReport): void {
  const leftOut = report.badRows.map((row) => phrase('bad-row-left-out', faultOf(row)));
  warnOfFile(terminal, name, [...warningsOf(report), ...leftOut]);
}

export function warnOfFile(terminal: Terminal, name: Place, warnings: readonly Phrase[]): void {
  for (const warning of warnings) terminal.warn(inFile(name, warning));
}

/** For a sentence that may begin with a place of its own, such as a line. */
export function inFile(name: Place, said: Phrase): Phrase {
  return { ...said, ...joinWordings([name, said], { en: ', ', ja: ': ' }) };
}
