import type { Place } from '#domain';
import type { Phrase } from '#i18n';
import { detached } from './cells/detached';
import { MOST_FAULT_CHARACTERS } from './limits';
import { placeInRow } from './places';

/** What is said of one row: that it is bad, passed over, or a repeat. */
export interface RowNote {
  readonly place: Phrase;
  readonly reason: Phrase;
}

/** Thousands are kept until the file ends, so each is short, and holds on to no part of the file. */
export function noteOn(row: string | Phrase, reason: Phrase, within: Place = ''): RowNote {
  return { place: shortPhrase(placeInRow(row, within)), reason: shortPhrase(reason) };
}

function shortPhrase({ code, values, en, ja }: Phrase): Phrase {
  return shortData({ code, values, en, ja }) as Phrase;
}

function shortData(data: unknown): unknown {
  if (typeof data === 'string') return shortText(data);
  if (Array.isArray(data)) return data.map(shortData);
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, shortData(value)]));
}

function shortText(text: string): string {
  if (text.length <= MOST_FAULT_CHARACTERS) return detached(text);
  // Half of a character could not be stored.
  return detached(`${text.slice(0, MOST_FAULT_CHARACTERS).replace(/\p{Cs}$/u, '')}…`);
}
