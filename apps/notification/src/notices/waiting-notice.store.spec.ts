import { Database } from '#database';
import { site } from '#fixtures';
import { createLogger } from '#runtime';
import { createDatabase, describeWith } from '#testing';
import { CreateNotification1798000000600 } from '../migrations/1798000000600-create-notification';
import { TimeWaitingNotices1798000000605 } from '../migrations/1798000000605-time-waiting-notices';
import { WaitingNoticeStore } from './waiting-notice.store';

const noticesOf = (kind, length) =>
  Array.from({ length }, (_, number) => ({
    kind,
    programId: 'p',
    contractId: `c${number}`,
    supplyPoint: site(number),
    eventKey: 1,
    eventRevision: null,
    details: {},
  }));

describeWith(['postgres'], 'notices that wait', () => {
  const waiting = new WaitingNoticeStore();
  let server, database;

  beforeAll(async () => {
    server = await createDatabase();
    const migrations = [CreateNotification1798000000600, TimeWaitingNotices1798000000605];
    const logger = createLogger('test', 'silent');
    database = await Database.open({ url: server.url, schema: 'ours', migrations, mayMigrate: true, logger });
  });
  afterAll(async () => {
    await database.close();
    await server.drop();
  });

  /** The database's time stands still within a transaction. */
  const areComposed = (batches) =>
    database.transaction(
      async (tx) => {
        for (const [kind, size, secondsAgo] of batches) {
          await waiting.add(tx, noticesOf(kind, size), new Date());
          await tx.run(
            `UPDATE waiting_notices SET added_at = now() - $1 * interval '1 second' WHERE added_at > now()`,
            [secondsAgo],
          );
        }
        return (await waiting.lastBatchToCompose(tx)) !== undefined;
      },
      { isDryRun: true },
    );

  it.each([
    ['some thousand results at once', true, [['result', 4999, 0]]],
    [
      'no flood of them while it comes in',
      false,
      [
        ['result', 5000, 60],
        ['statement', 100, 4],
      ],
    ],
    [
      'a flood once it has paused',
      true,
      [
        ['result', 5000, 6],
        ['result', 1, 0],
      ],
    ],
    [
      'a flood that has gone on for three minutes',
      true,
      [
        ['result', 5000, 181],
        ['result', 100, 0],
      ],
    ],
    [
      'a call in the midst of a flood',
      true,
      [
        ['result', 5000, 0],
        ['call', 1, 0],
      ],
    ],
  ])('composes %s', async (_, expected, batches) => {
    expect(await areComposed(batches)).toBe(expected);
  });
});
