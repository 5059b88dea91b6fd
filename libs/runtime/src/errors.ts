import { describeFault, InputError } from '#domain';
import { type Localized, type Phrase } from '#i18n';

/** Something outside our code went wrong, and the message says all that the user needs: no stack is shown. */
export class Failure extends Error {
  constructor(
    readonly reason: Phrase,
    options?: ErrorOptions,
  ) {
    super(reason.en, options);
  }
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses has no message of its own.
  if (error instanceof AggregateError && error.message === '') return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}

/** What a failure or an input error says, with its place. Other errors have only English. */
export function phraseOf(error: InputError | Failure): Phrase;
export function phraseOf(error: unknown): Phrase | undefined;
export function phraseOf(error: unknown): Phrase | undefined {
  if (error instanceof InputError) return { ...error.reason, ...describeFault(error) };
  return error instanceof Failure ? error.reason : undefined;
}

/** An error as a value of a phrase. A library's message is English, so Japanese shows its code, such as `ECONNREFUSED`. */
export function causeOf(error: unknown): Localized {
  const code = codeOf(error);
  return (
    phraseOf(error) ?? {
      en: messageOf(error),
      ja: typeof code === 'string' ? `エラーコード ${code}` : '詳細不明のエラー',
    }
  );
}
