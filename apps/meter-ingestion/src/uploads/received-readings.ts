import { createHash } from 'node:crypto';
import type { InputOf, tryReadings } from '#contracts';
import { assertSupplyPoint, InputError } from '#domain';
import {
  DayCollector,
  type FileReport,
  Inspection,
  type NameOption,
  readReadings,
  type SiteDay,
  Survey,
} from '#meter-files';
import { requestPhrase, type StreamedBody, Turns } from '#service-kit';
import { phrase } from '../phrases';
import { runsOfList } from './reading-list';
import { type Part, ShardSpool } from './shard-spool';

type Request = InputOf<typeof tryReadings>;

const asParameter: NameOption = (name, value = name === 'skipBadRows' ? 'true' : undefined) =>
  value === undefined ? name : `${name}=${value}`;
const FOR_FILES_ONLY = [
  'site',
  'siteColumn',
  'dateColumn',
  'timeColumn',
  'valueColumn',
  'where',
  'missingMarks',
  'unit',
  'labels',
  'dateOrder',
  'decimalMark',
] as const;

/** A live feed's files are smaller, and so never wait. */
const LARGE_FILE_CHARACTERS = 16_000_000;
const largeFiles = new Turns(2);
/** A zip is held whole. */
const heldFiles = new Turns(1);

/** A request's readings, read to their end and sorted by shard, but not yet checked against each other. */
export class ReceivedReadings {
  readonly inspection: Inspection;
  private readonly survey: Survey;
  private readonly spool = new ShardSpool();
  private readonly hash = createHash('sha256');

  private constructor(options: Omit<Request, 'body'>) {
    this.inspection = new Inspection(options, asParameter);
    this.survey = new Survey(this.inspection);
    this.hash.update(JSON.stringify(options));
  }

  static async use<Result>(
    { body, ...options }: Request,
    file: StreamedBody | undefined,
    work: (received: ReceivedReadings) => Promise<Result>,
  ): Promise<Result> {
    const received = new ReceivedReadings(options);
    try {
      return await largeFiles.around(async (awaitTurn) => {
        await heldFiles.around((awaitTurnToHold) => {
          received.inspection.sizes.awaitTurnToHold = awaitTurnToHold;
          return received.read(file?.bytes, body, awaitTurn);
        });
        return work(received);
      });
    } finally {
      await received.spool.close();
    }
  }

  /** Of the content, and of all that was said about it. */
  get digest(): string {
    return this.hash.copy().digest('hex');
  }

  /**
   * Hands over the checked days, some sites at a time, and resolves to what the whole has turned out to be.
   * While one part is taken, the next is checked.
   */
  async check(take: (days: readonly SiteDay[]) => Promise<unknown>): Promise<FileReport> {
    let taking: Promise<unknown> = Promise.resolve();
    try {
      for await (const part of this.spool.parts()) {
        const days = await this.checkPart(part);
        await taking;
        taking = take(days);
        // Its failure is thrown where it is awaited, and must not end the process before then.
        taking.catch(() => undefined);
      }
    } finally {
      await taking;
    }
    return this.survey.report;
  }

  private async checkPart(part: Part): Promise<SiteDay[]> {
    const collector = new DayCollector(this.inspection, 'siteDaysOfPart');
    for await (const runs of part) for (const run of runs) collector.add(run);
    const days = collector.finish();
    this.survey.addDays(days, collector.repeats);
    return days;
  }

  private async read(
    bytes: AsyncIterable<Buffer> | undefined,
    body: Request['body'],
    awaitTurn: () => Promise<void>,
  ): Promise<void> {
    const { inspection } = this;
    const misplaced = bytes ? undefined : FOR_FILES_ONLY.find((name) => inspection.options[name] !== undefined);
    if (misplaced !== undefined) {
      throw new InputError(phrase('option-is-for-files'), requestPhrase('query-parameter', { field: misplaced }));
    }
    if (!bytes) this.hash.update(JSON.stringify(body));

    for await (const runs of bytes
      ? readReadings(this.hashing(bytes), inspection, assertSupplyPoint)
      : [runsOfList(body, inspection)]) {
      this.survey.addRuns(runs);
      await this.spool.add(runs);
      if (inspection.sizes.characters > LARGE_FILE_CHARACTERS) await awaitTurn();
    }
  }

  private async *hashing(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of bytes) {
      this.hash.update(chunk);
      yield chunk;
    }
  }
}
