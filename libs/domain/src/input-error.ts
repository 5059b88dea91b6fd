import { joinWordings, type Localized, type Phrase, type Wording } from '#i18n';

/** Where input is at fault: a field's path or a file's name as a string, or a phrase such as "line 12". Empty for all of it. */
export type Place = Wording;

export interface Fault {
  readonly place: Place;
  readonly reason: Phrase;
}

/** Input that cannot be used: the sender's to mend, not a fault of ours. */
export class InputError extends Error implements Fault {
  constructor(
    readonly reason: Phrase,
    readonly place: Place = '',
  ) {
    super(describeFault({ place, reason }).en);
  }
}

/** Input that would be good, but contradicts what is on record. */
export class ConflictError extends InputError {}

export function describeFault({ place, reason }: Fault): Localized {
  return joinWordings(place === '' ? [reason] : [place, reason], ': ');
}

export function describeFaults(faults: readonly Fault[]): Localized {
  return joinWordings(faults.map(describeFault), { en: '; ', ja: '。' });
}

/** A place inside a wider one. Two paths stay a string, which is how a field is known. */
export function within(wider: Place, place: Place): Place {
  if (wider === '' || place === '') return wider === '' ? place : wider;
  return typeof wider === 'string' && typeof place === 'string' ? `${wider}, ${place}` : joinWordings([wider, place]);
}

/** Puts a wider place in front of an input error's own. Other errors pass unchanged. */
export function locate(error: unknown, place: Place): unknown {
  if (!(error instanceof InputError)) return error;
  const Kind = error.constructor as typeof InputError;
  return new Kind(error.reason, within(place, error.place));
}

/** Runs `work`, and names `place` in the input error that it may throw. */
export function at<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locate(error, place);
  }
}

const LONGEST_QUOTE = 60;

/** Input as an error message shows it: escaped, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
