import { setTimeout as sleep } from 'node:timers/promises';
import { topics } from '#contracts';
import { describeOnBothTransports, describeWith, eventually, kafkaClient } from '#testing';
import { message, TestBus } from '../support/test-bus';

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
    const twice = { ...message(0, 'twice'), id: crypto.randomUUID() };
    await bus.startReader();
    await bus.send(twice, twice);
    await bus.catchUp();
    await bus.send(twice, message(0, 'after'));
    await bus.catchUp();

    expect(await bus.effects()).toEqual(['twice', 'after']);
  });

  it("undoes a failed handler's work, shows its error, and tries until it succeeds", async () => {
    let isBroken = true;
    const reader = await bus.startReader(async () => {
      if (isBroken) throw new Error('the disk is full');
    });
    await bus.send(message(0, 'a'));
    await eventually(() => expect(reader.problems).toEqual([expect.stringContaining('the disk is full')]));
    expect(await bus.effects()).toEqual([]);

    isBroken = false;
    await bus.catchUp();
    expect(await bus.effects()).toEqual(['a']);
    await eventually(() => expect(reader.problems).toEqual([]));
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

  async function withAdmin(work) {
    const client = kafkaClient().admin();
    await client.connect();
    return work(client).finally(() => client.disconnect());
  }

  it('stops and says so where messages expired before they were read', async () => {
    const first = await bus.startReader();
    await bus.send(message(0, 'read'));
    await bus.catchUp();
    await first.stop();

    await bus.send(message(0, 'expired'));
    await bus.writer.bus.flush(AbortSignal.timeout(60_000));
    await withAdmin(async (client) => {
      const topic = bus.kafka.prefix + topics.members.name;
      await client.deleteTopicRecords({ topic, partitions: await client.fetchTopicOffsets(topic) });
    });
    await bus.send(message(0, 'later'));

    const second = await bus.startReader();
    await eventually(() => expect(second.problems).toEqual([expect.stringContaining('expired before they were read')]));
    expect(await bus.effects()).toEqual(['read']);
  });

  it('keeps its place in the group while a handler outlasts the session', async () => {
    const members = () =>
      withAdmin(async (client) => {
        const { groups } = await client.listGroups();
        const ids = groups.map(({ groupId }) => groupId).filter((id) => id.startsWith(bus.kafka.prefix));
        return (await client.describeGroups(ids)).groups.flatMap((group) =>
          group.members.map(({ memberId }) => memberId),
        );
      });
    const seen = [];
    await bus.startReader(async () => {
      seen.push(await members());
      await sleep(18_000);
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
