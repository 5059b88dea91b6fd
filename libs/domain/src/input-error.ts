/** Input that cannot be used: the sender's to mend, not a fault of ours. */
export class InputError extends Error {
  constructor(
    readonly reason: string,
    readonly place = '',
  ) {
    super(place === '' ? reason : `${place}: ${reason}`);
  }
}

/** Input that would be good, but contradicts what is on record. */
export class ConflictError extends InputError {}

/** Puts a wider place in front of an input error's own. Other errors pass unchanged. */
export function locate(error: unknown, place: string): unknown {
  if (!(error instanceof InputError)) return error;
  const Kind = error.constructor as typeof InputError;
  return new Kind(error.reason, error.place === '' ? place : `${place}, ${error.place}`);
}

/** Runs `work`, and names `place` in the input error that it may throw. */
export function at<Result>(place: string, work: () => Result): Result {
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
