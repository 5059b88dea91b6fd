import { Controller } from '@nestjs/common';
import {
  IDEMPOTENCY_HEADER,
  identityOf,
  type InputOf,
  type Receipt,
  type ResponseOf,
  tryReadings,
  uploadReadings,
} from '#contracts';
import { Database, type Sql } from '#database';
import { InputError } from '#domain';
import { Inspection, precedenceOf } from '#meter-files';
import { Actor, BodyStream, Input, keyConflict, Serves, type StreamedBody } from '#service-kit';
import { addEffects, mergeDays, NO_EFFECTS } from '../days/merge-days';
import { loadReceipt } from './receipts';
import { ReceivedReadings } from './received-readings';
import { type Sender, toPackedDay, Uploads } from './uploads';

/** Above that of any upload. */
const LAST_NUMBER = 2 ** 31 - 1;

@Controller()
export class UploadsController {
  constructor(
    private readonly database: Database,
    private readonly uploads: Uploads,
  ) {}

  @Serves(uploadReadings)
  async upload(
    @Input() { hold, [IDEMPOTENCY_HEADER]: given, ...request }: InputOf<typeof uploadReadings>,
    @BodyStream() file: StreamedBody | undefined,
    @Actor() sentBy: string,
  ): Promise<Receipt> {
    const key = given && `${identityOf(sentBy)} ${given}`;
    const sender = { sentBy, origin: request.fileName ?? null };
    const id = await ReceivedReadings.use(
      request,
      file,
      async (received) => (await findEarlier(this.database, key, received)) ?? this.checkAndHold(received, sender, key),
    ).catch(async (error: unknown) => {
      if (error instanceof InputError) {
        await this.uploads.recordRefusal(
          this.database,
          { ...sender, ...precedenceOf(new Inspection(request)) },
          error.message,
        );
      }
      throw error;
    });
    if (!hold) await this.uploads.afterCloses((tx) => this.uploads.accept(tx, [id]));
    return loadReceipt(this.database, id);
  }

  @Serves(tryReadings)
  dryRun(
    @Input() request: InputOf<typeof tryReadings>,
    @BodyStream() file: StreamedBody | undefined,
  ): Promise<ResponseOf<typeof tryReadings>> {
    return ReceivedReadings.use({ ...request, skipBadRows: true }, file, async (received) => {
      const asNewest = { ...precedenceOf(received.inspection), number: LAST_NUMBER, lastOfGroup: LAST_NUMBER };
      let effects = NO_EFFECTS;
      const report = await received.check(async (days) => {
        effects = addEffects(effects, (await mergeDays(this.database, asNewest, days.map(toPackedDay))).effects);
      });
      return { wouldBeTaken: request.skipBadRows || report.badRows.length === 0, ...effects, file: report };
    });
  }

  private async checkAndHold(received: ReceivedReadings, sender: Sender, key: string | undefined): Promise<string> {
    const { database, uploads } = this;
    const id = await uploads.open(database, { ...sender, ...precedenceOf(received.inspection) });
    try {
      const file = await received.check((days) => uploads.stage(database, id, days));
      return await database.transaction(async (tx) => {
        // A retry may have run alongside, and finished first.
        await tx.lock(`upload ${key ?? id}`);
        const earlier = await findEarlier(tx, key, received);
        if (earlier === undefined) await uploads.hold(tx, id, { file, key, digest: received.digest });
        return earlier ?? id;
      });
    } finally {
      await uploads.discardIfStaging(database, id);
    }
  }
}

async function findEarlier(
  sql: Sql,
  key: string | undefined,
  { digest }: ReceivedReadings,
): Promise<string | undefined> {
  const earlier = await sql.row<{ id: string; digest: string }>(
    'SELECT id, digest FROM uploads WHERE idempotency_key = $1',
    [key],
  );
  if (earlier === undefined || earlier.digest === digest) return earlier?.id;
  throw keyConflict(`upload ${earlier.id} has this key, and other content`);
}
