import { messageOf } from './errors';
import type { Logger } from './logger';

const POLL_MS = 1000;
const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;

/**
 * Repeats a step for as long as it finds work, then rests until it is woken or `pollMs` has passed. A step that fails
 * is tried again for ever, and shows as a problem until it succeeds.
 */
export class Loop {
  private running: Promise<void> | undefined;
  private isStopping = false;
  private wasWoken = false;
  private failures = 0;
  private failure: string | undefined;
  private endRest: (() => void) | undefined;

  constructor(
    private readonly name: string,
    /** Resolves to true if more work may be waiting. */
    private readonly step: () => Promise<boolean>,
    private readonly logger: Logger,
    private readonly pollMs = POLL_MS,
  ) {}

  get problems(): string[] {
    return this.failure === undefined ? [] : [`${this.name}: ${this.failure}`];
  }

  start(): void {
    this.running ??= this.run();
  }

  wake(): void {
    this.wasWoken = true;
    if (this.failures === 0) this.endRest?.();
  }

  /** Lets the step in hand finish. */
  async stop(): Promise<void> {
    this.isStopping = true;
    this.endRest?.();
    await this.running;
  }

  private async run(): Promise<void> {
    while (!this.isStopping) await this.rest(await this.takeStep());
  }

  /** Resolves to the time to rest. */
  private async takeStep(): Promise<number> {
    try {
      this.wasWoken = false;
      const hasMore = await this.step();
      this.failures = 0;
      this.failure = undefined;
      return hasMore ? 0 : this.pollMs;
    } catch (error) {
      if (messageOf(error) !== this.failure) {
        this.logger.error({ err: error }, `${this.name} failed, and will be tried again`);
      }
      this.failure = messageOf(error);
      this.failures += 1;
      return Math.min(FIRST_RETRY_MS * 2 ** (this.failures - 1), LONGEST_RETRY_MS);
    }
  }

  private async rest(ms: number): Promise<void> {
    if (ms === 0 || this.isStopping || (this.wasWoken && this.failures === 0)) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.endRest = resolve;
      timer = setTimeout(resolve, ms);
    });
    clearTimeout(timer);
  }
}
