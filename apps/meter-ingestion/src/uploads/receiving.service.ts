import { Injectable } from '@nestjs/common';
import {
  DayBatch,
  identityOf,
  type InputOf,
  type Receipt,
  type ResponseOf,
  type tryReadings,
  type UploadEffects,
} from '#contracts';
import { Database, type Sql } from '#database';
import { InputError } from '#domain';
import { Inspection, precedenceOf, type SiteDay } from '#meter-files';
import { DayEdit, found, keyConflict, refuseIfChanged, type StreamedBody } from '#service-kit';
import { addEffects, NO_EFFECTS } from '../days/merge-days';
import { Doubting } from '../doubts/doubting';
import { phrase } from '../phrases';
import { DayMerging } from './day-merging';
import { partsBySite } from './day-parts';
import { ReceiptsStore } from './receipts.store';
import { ReceivedReadings } from './received-readings';
import { type Sender, Uploads } from './uploads';
import { UploadsStore } from './uploads.store';

type Request = InputOf<typeof tryReadings>;

type ExpectedEffects = Partial<Record<'added' | 'replaced' | 'outranked', number>>;

interface Sending {
  readonly sentBy: string;
  /** Keep it, and wait to be told to accept it. */
  readonly hold: boolean;
  readonly idempotencyKey: string | undefined;
  readonly expected: ExpectedEffects | undefined;
}

/** Above that of any upload. */
const LAST_NUMBER = 2 ** 31 - 1;

/** Takes the readings that come by HTTP. */
@Injectable()
export class ReceivingService {
  constructor(
    private readonly database: Database,
    private readonly uploads: Uploads,
    private readonly store: UploadsStore,
    private readonly receipts: ReceiptsStore,
    private readonly merging: DayMerging,
    private readonly doubting: Doubting,
  ) {}

  /** One that is refused leaves a receipt too. */
  async receive(
    request: Request,
    file: StreamedBody | undefined,
    { sentBy, hold, idempotencyKey, expected }: Sending,
  ): Promise<Receipt> {
    const { database, uploads } = this;
    const key = idempotencyKey && `${identityOf(sentBy)} ${idempotencyKey}`;
    const sender = { sentBy, origin: request.fileName ?? null };
    const id = await ReceivedReadings.use(
      request,
      file,
      async (received) =>
        (await this.findEarlier(database, key, received)) ?? this.checkAndHold(received, sender, key, expected),
    ).catch(async (error: unknown) => {
      if (error instanceof InputError) {
        await uploads.recordRefusal(database, { ...sender, ...precedenceOf(new Inspection(request)) }, error);
      }
      throw error;
    });
    if (!hold) await uploads.afterCloses((tx) => uploads.accept(tx, [id]));
    return found(await this.receipts.find(database, id), phrase('upload-not-found', { uploadId: id }));
  }

  dryRun(request: Request, file: StreamedBody | undefined): Promise<ResponseOf<typeof tryReadings>> {
    return ReceivedReadings.use({ ...request, skipBadRows: true }, file, async (received) => {
      let effects = NO_EFFECTS;
      const { doubts, look } = await this.doubting.begin();
      const report = await received.check(async (days) => {
        await look(days);
        effects = addEffects(effects, await this.effectsOf(received, days));
      });
      return {
        wouldBeTaken: request.skipBadRows || report.badRows.length === 0,
        ...effects,
        file: doubts.addTo(report),
      };
    });
  }

  /** As if these days were applied now. */
  private async effectsOf({ inspection }: ReceivedReadings, days: readonly SiteDay[]): Promise<UploadEffects> {
    const asNewest = { ...precedenceOf(inspection), number: LAST_NUMBER, lastOfGroup: LAST_NUMBER };
    const [{ database }, batches] = [this, DayBatch.fitting(partsBySite(days))];
    return (await this.merging.merge(database, asNewest, batches, await DayEdit.look(database, batches))).effects;
  }

  private async checkAndHold(
    received: ReceivedReadings,
    sender: Sender,
    key: string | undefined,
    expected: ExpectedEffects | undefined,
  ): Promise<string> {
    const { database, uploads, store } = this;
    const id = await uploads.open(database, { ...sender, ...precedenceOf(received.inspection) });
    try {
      let effects = NO_EFFECTS;
      const { doubts, look } = await this.doubting.begin();
      const report = await received.check(async (days) => {
        await look(days);
        if (expected !== undefined) effects = addEffects(effects, await this.effectsOf(received, days));
        await uploads.stage(database, id, days);
      });
      refuseIfChanged(expected, {
        added: { name: { en: 'the number of new readings', ja: '新しい値の数' }, now: effects.addedReadings },
        replaced: {
          name: { en: 'the number that replace others', ja: '置き換える値の数' },
          now: effects.replacedReadings,
        },
        outranked: {
          name: { en: 'the number that are outranked', ja: '不採用になる値の数' },
          now: effects.outrankedReadings,
        },
      });
      return await database.transaction(async (tx) => {
        // A retry may have run alongside, and finished first.
        await tx.lock(`upload ${key ?? id}`);
        const earlier = await this.findEarlier(tx, key, received);
        const checked = {
          file: doubts.addTo(report),
          doubts: doubts.forClose,
          idempotencyKey: key,
          digest: received.digest,
        };
        if (earlier === undefined) await store.hold(tx, id, checked);
        return earlier ?? id;
      });
    } finally {
      await store.discardIfStaging(database, id);
    }
  }

  private async findEarlier(
    sql: Sql,
    key: string | undefined,
    { digest }: ReceivedReadings,
  ): Promise<string | undefined> {
    const earlier = key === undefined ? null : await this.store.findByKey(sql, key);
    if (earlier === null || earlier.digest === digest) return earlier?.id;
    throw keyConflict(phrase('upload-key-reused', { uploadId: earlier.id }));
  }
}
