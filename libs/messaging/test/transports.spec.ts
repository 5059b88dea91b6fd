import { setTimeout as sleep } from 'node:timers/promises';
import { membersMarked, topics } from '#contracts';
import {
  consumeWithConsole,
  describeOnBothTransports,
  describeWith,
  eventually,
  expire,
  publish,
  withAdmin,
} from '#testing';
import { message, TestBus } from './test-bus';

const numbered = (count) => Array.from({ length: count }, (_, index) => `m${index}`);

describeOnBothTransports([], 'the bus', (transport) => {
  let bus;
  beforeEach(async () => (bus = await TestBus.create(transport)));
  afterEach(() => bus.close());

  it('delivers what was sent before the reader first started, in order for each key', async () => {
    const ids = numbered(1200);
    await bus.send(...ids.flatMap((id) => [message(0, id), message(1, id)]));
    await bus.startReader();
    await bus.catchUp();

    expect([await bus.effects(0), await bus.effects(1)]).toEqual([ids, ids]);
  });

  it('sends nothing of a transaction that failed', async () => {
    const { database, bus: writer } = bus.writer;
    const failing = database.transaction(async (tx) => {
      await writer.outbox.add(tx, [message(0, 'undone')]);
      throw new Error('undo');
    });
    await expect(failing).rejects.toThrow('undo');
    await bus.send(message(0, 'done'));
    await bus.startReader();
    await bus.catchUp();

    expect(await bus.effects()).toEqual(['done']);
  });

  it('does not skip a slow transaction that commits behind a later one', async () => {
    await bus.startReader();
    await bus.writer.database.transaction(async (tx) => {
      await bus.writer.bus.outbox.add(tx, [message(0, 'slow')]);
      await bus.send(message(0, 'quick'));
      await bus.catchUp();
    });
    await bus.catchUp();

    expect(await bus.effects()).toEqual(['quick', 'slow']);
  });

  it('gives a message that arrives twice one effect', async () => {
    const sendAgain = () =>
      bus.writer.database.run(
        'INSERT INTO outbox (message_id, topic, key, envelope) SELECT message_id, topic, key, envelope FROM outbox',
      );
    await bus.send(message(0, 'twice'));
    await sendAgain();
    await bus.startReader();
    await bus.catchUp();
    await sendAgain();
    await bus.send(message(0, 'after'));
    await bus.catchUp();

    expect(await bus.effects()).toEqual(['twice', 'after']);
  });

  it('sets aside the one message at fault, with its work undone, and handles its neighbours', async () => {
    await bus.send(
      ...numbered(9).map((id) => message(0, id)),
      { ...message(0, 'x'), data: 'nonsense' },
      message(0, 'last'),
    );
    const reader = await bus.startReader((ids, tx) => (ids.includes('m4') ? tx.run('SELECT 1 / 0') : undefined));
    await bus.catchUp();

    expect(await bus.effects()).toEqual([...numbered(9).filter((id) => id !== 'm4'), 'last']);
    expect(await bus.deadLetters()).toMatchObject([
      { service: 'dispatch', type: 'setsuden.contracts.changed', error: 'division by zero', holdsCloses: true },
      { error: expect.stringContaining('It cannot be read') },
    ]);
    await eventually(() => expect(reader.problems).toEqual([]));
  });

  it.each([
    ['a full disk', `DO $$ BEGIN RAISE disk_full; END $$`],
    ['a lost connection', 'SELECT pg_terminate_backend(pg_backend_pid())'],
  ])('shows %s as a problem, and tries until it is over, with no dead letter', async (_, statement) => {
    let failures = 0;
    let isBroken = true;
    const reader = await bus.startReader((_ids, tx) => (isBroken && ++failures ? tx.run(statement) : undefined));
    await bus.send(message(0, 'a'));
    await eventually(() => expect([failures > 3, reader.problems.length]).toEqual([true, 1]));
    expect(await bus.effects()).toEqual([]);

    isBroken = false;
    await bus.catchUp();
    expect([await bus.effects(), await bus.deadLetters()]).toEqual([['a'], []]);
    await eventually(() => expect(reader.problems).toEqual([]));
  });

  it("never sets aside a close's marker", async () => {
    const reader = await bus.startReader(() => Promise.reject(new Error('a bug')));
    await bus.send(
      membersMarked.of({
        closeId: crypto.randomUUID(),
        programId: 'p',
        requestedAt: new Date().toISOString(),
        shard: 0,
      }),
    );

    await eventually(() =>
      expect(reader.problems).toEqual([expect.stringMatching(/members.marked at offset \d+: a bug/)]),
    );
    expect(await bus.deadLetters()).toEqual([]);
  });

  it('finishes the batch in hand when it is stopped', async () => {
    let stopping;
    const reader = await bus.startReader(async () => {
      stopping = reader.stop();
      await sleep(500);
    });
    await bus.send(message(0, 'in hand'));
    await eventually(() => expect(stopping).toBeDefined());
    await stopping;

    expect(await bus.effects()).toEqual(['in hand']);
  });

  it('prunes a message once every reader has it, and no sooner', async () => {
    const kept = async () => (await bus.writer.database.rows('SELECT key FROM outbox')).map(({ key }) => key);
    // With its inbox entries deleted, the second shows when the pruning has come by.
    await bus.send(message(0, 'awaited'), message(1, 'needless'));
    await bus.writer.database.run(
      `DELETE FROM bus.inbox WHERE message_id IN (SELECT message_id FROM outbox WHERE key = '1')`,
    );
    for (const service of ['dispatch', 'meter-ingestion', 'baseline', 'settlement']) {
      await bus.startReader(undefined, service);
      await bus.catchUp();
    }
    await eventually(async () => expect(await kept()).toEqual(['0']));

    await bus.startReader(undefined, 'notification');
    await eventually(async () => expect(await kept()).toEqual([]));
    expect([await bus.effects(), await bus.writer.database.rows('SELECT FROM bus.inbox')]).toEqual([['awaited'], []]);
  });

  it('bundles what is kept for ever, and gives each message by itself from any position', async () => {
    bus.writer = await bus.startWriter('settlement');
    const { outbox } = bus.writer.bus;
    const topic = topics.pointGrants;
    const ids = numbered(601);
    const grants = ids.map((id) => ({ topic, type: 'test', key: `key of ${id}`, data: `${id}\n` }));
    await bus.send(...grants.slice(0, 600), { ...grants[0], topic: topics.billAnswers });
    await bus.send(...grants.slice(600));
    await bus.writer.bus.flush(AbortSignal.timeout(120_000));

    const read = [];
    for (let page; (page = await outbox.read(topic, read.at(-1)?.position ?? 0, 70)).length > 0;) {
      expect(page).toHaveLength(Math.min(70, ids.length - read.length));
      read.push(...page);
    }
    expect(read.map(({ envelope }) => [envelope.subject, envelope.data])).toEqual(
      grants.map(({ key, data }) => [key, data]),
    );
    expect(await bus.writer.database.value('SELECT count(*) FROM outbox WHERE topic = $1', [topic.name])).toBe(4);
    expect(await bus.writer.bus.unsent()).toMatchObject({ messages: 0 });
    if (bus.kafka === undefined) return;
    const sent = await consumeWithConsole(bus.kafka.prefix + topic.name);
    expect(sent.toSorted()).toEqual(read.map(({ envelope }) => JSON.stringify(envelope)).sort());
  });

  it('hands on all of a long trickle of calls, though nobody flushes it', async () => {
    bus.writer = await bus.startWriter('dispatch');
    for (const data of numbered(40)) {
      await bus.send({ topic: topics.calls, type: 'test', key: '0', data });
      await sleep(10);
    }

    await eventually(async () => expect(await bus.writer.bus.unsent()).toMatchObject({ messages: 0 }));
    const sent = await bus.writer.bus.outbox.read(topics.calls, 0, 100);
    expect(sent.map(({ envelope }) => envelope.data)).toEqual(numbered(40));
  });

  it('goes on after a restart from where it stopped', async () => {
    const first = await bus.startReader();
    await bus.send(message(0, 'before'));
    await bus.catchUp();
    await first.stop();
    await bus.send(message(0, 'meanwhile'));
    await bus.startReader();
    await bus.catchUp();

    expect(await bus.effects()).toEqual(['before', 'meanwhile']);
  });

  it('shares the work between two replicas without doing any twice', async () => {
    await bus.startReader();
    await bus.startReader();
    const ids = numbered(30);
    for (const id of ids) await bus.send(message(0, id), message(1, id));
    await bus.catchUp();

    expect([await bus.effects(0), await bus.effects(1)]).toEqual([ids, ids]);
  });
});

describeWith(['postgres', 'kafka'], 'the bus on Kafka', () => {
  let bus;
  beforeEach(async () => (bus = await TestBus.create('kafka')));
  afterEach(() => bus.close());

  it('takes messages that expired before they were read from the outbox, in order', async () => {
    const first = await bus.startReader();
    await bus.send(message(0, 'read'));
    await bus.catchUp();
    await first.stop();

    await bus.send(message(0, 'expired'));
    await bus.writer.bus.flush(AbortSignal.timeout(60_000));
    await expire(bus.kafka.prefix + topics.members.name);
    await bus.send(message(0, 'later'));
    await bus.startReader();
    await bus.catchUp();

    expect([await bus.effects(), await bus.deadLetters()]).toEqual([['read', 'expired', 'later'], []]);
  });

  const sendAndLose = (lost) =>
    bus.writer.database.transaction(async (tx) => {
      await bus.writer.bus.outbox.add(tx, [lost]);
      await tx.run(`UPDATE relay_positions SET position = position + 1 WHERE stage = 'sent-to-kafka'`);
    });

  it('takes a message that the broker has lost from the outbox', async () => {
    await bus.startReader();
    await sendAndLose(message(0, 'lost'));
    await bus.catchUp();
    expect(await bus.effects()).toEqual(['lost']);
  });

  it("lets no close's marker pass a message that the broker has lost", async () => {
    const handled = [];
    await bus.startReader(([first]) => handled.push(first.closeId ? 'marker' : first));
    await sendAndLose(message(0, 'lost'));
    const close = { closeId: crypto.randomUUID(), programId: 'p', requestedAt: '2024-08-01T00:00:00Z' };
    await bus.send(membersMarked.of({ ...close, shard: 0 }));
    await bus.catchUp();
    expect(handled).toEqual(['lost', 'marker']);
  });

  it("makes a dead letter of the retailer's messages that expired, and reads on", async () => {
    const bodies = [];
    const startReader = () => bus.startReader((deliveries) => bodies.push(...deliveries.map(({ body }) => body)));
    await (await startReader()).stop();
    await publish(bus.kafka.prefix + topics.readings.name, 'expired', 'expired too');
    await expire(bus.kafka.prefix + topics.readings.name);
    await publish(bus.kafka.prefix + topics.readings.name, 'later');
    await startReader();
    await bus.catchUp();

    expect(bodies).toEqual(['later']);
    expect(await bus.deadLetters()).toMatchObject([
      { error: expect.stringContaining('Offsets 0 to 1 expired'), holdsCloses: true, hasBody: false },
    ]);
  });

  it('keeps its place in the group while a handler outlasts the session', async () => {
    const members = () =>
      withAdmin(async (client) => {
        const { groups } = await client.listGroups();
        const ids = groups
          .map(({ groupId }) => groupId)
          .filter((id) => id.startsWith(bus.kafka.prefix + topics.members.name));
        return (await client.describeGroups(ids)).groups.flatMap((group) =>
          group.members.map(({ memberId }) => memberId),
        );
      });
    const seen = [];
    await bus.startReader(async () => {
      seen.push(await members());
      await sleep(bus.kafka.sessionTimeoutMs + 2000);
      seen.push(await members());
    });
    await bus.send(message(0, 'slow'));
    await bus.catchUp();

    expect(seen).toEqual([[expect.any(String)], seen[0]]);
  });

  it('ignores what an earlier installation left on the same topics', async () => {
    await bus.send(message(0, 'earlier'));
    await bus.writer.bus.flush(AbortSignal.timeout(60_000));

    const later = await TestBus.create('kafka', bus.kafka);
    try {
      await later.send(message(0, 'ours'));
      await later.startReader();
      await later.catchUp();
      expect(await later.effects()).toEqual(['ours']);
    } finally {
      await later.close();
    }
  });
});
