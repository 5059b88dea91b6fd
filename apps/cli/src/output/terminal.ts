import type { Readable, Writable } from 'node:stream';
import { describeFault, InputError, type Place } from '#domain';
import { inLanguage, type Language, type Phrase, type Wording } from '#i18n';
import { codeOf, Failure, messageOf } from '#runtime';
import { truncated } from './width';

/** What a command needs of its process. */
export interface Surroundings {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
  readonly env: NodeJS.ProcessEnv;
}

const CLEAR_LINE = '\r\x1b[K';
const QUIET_START_MS = 1000;

/** A reader such as `head` has all that it wants. That ends the command, and is no failure. */
class ReaderHasLeft extends Error {}

/** One run's way to its user, in their language. */
export class Terminal {
  hasFailed = false;
  private progress = { activity: '', state: '', nextAt: 0, isShown: false };

  constructor(
    readonly surroundings: Surroundings,
    readonly language: Language,
  ) {
    // `print` hears of the error through its callback.
    surroundings.stdout.on('error', () => undefined);
  }

  readonly word = (wording: Wording): string => inLanguage(wording, this.language);

  /** Results, on standard output. */
  print(text: Wording): Promise<void> {
    this.clearProgress();
    return new Promise((resolve, reject) => {
      this.surroundings.stdout.write(this.word(text), (error) => {
        if (error) reject(codeOf(error) === 'EPIPE' ? new ReaderHasLeft() : error);
        else resolve();
      });
    });
  }

  /** Anything else, on standard error. */
  say(line: Wording): void {
    this.clearProgress();
    this.surroundings.stderr.write(`${this.word(line)}\n`);
  }

  warn(reason: Phrase, place: Place = ''): void {
    const { en, ja } = describeFault({ place, reason });
    this.say({ en: `warning: ${en}`, ja: `警告: ${ja}` });
  }

  reportFailure(error: unknown): void {
    if (error instanceof ReaderHasLeft) return;
    const message = this.word(describeError(error));
    this.say({ en: `error: ${message}`, ja: `エラー: ${message}` });
    this.hasFailed = true;
  }

  /** Cheap enough to call often. A short activity shows nothing; a terminal gets one line that rewrites itself. */
  showProgress(doing: Wording, describeState: () => Wording): void {
    const [activity, now] = [this.word(doing), performance.now()];
    if (activity !== this.progress.activity) {
      this.progress = { ...this.progress, activity, state: '', nextAt: now + QUIET_START_MS };
    }
    if (now < this.progress.nextAt) return;

    const { stderr } = this.surroundings;
    const { isTTY = false, columns = 0 } = stderr;
    const state = this.word(describeState());
    const line = `${activity}: ${state}`;
    if (isTTY) stderr.write(CLEAR_LINE + (columns > 0 ? truncated(line, columns - 1) : line));
    else if (state !== this.progress.state) stderr.write(`${line}\n`);
    this.progress = { activity, state, nextAt: now + (isTTY ? 200 : 2000), isShown: isTTY };
  }

  private clearProgress(): void {
    if (this.progress.isShown) this.surroundings.stderr.write(CLEAR_LINE);
    this.progress.isShown = false;
  }
}

/** Only a fault of our own comes with a stack. */
function describeError(error: unknown): Wording {
  if (error instanceof InputError) return describeFault(error);
  if (error instanceof Failure) return error.reason;
  const trace = (error instanceof Error ? error.stack : undefined) ?? messageOf(error);
  return { en: trace, ja: `予期しないエラーが発生しました\n${trace}` };
}
