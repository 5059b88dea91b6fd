import fc from 'fast-check';
import { DayBatch, shardOf } from '#contracts';
import { Database } from '#database';
import { emptyDay, MISSING, parseDay, WHOLE_DAY } from '#domain';
import { createLogger } from '#runtime';
import { createDatabase, describeWith } from '#testing';
import {
  blockOf,
  CreateBlocks1798000000006,
  CreateReadingMonths1798000000005,
  DayEdit,
  ensureAddresses,
  ensurePartitions,
  LAYER_TABLE,
  listKeptMonths,
  listSitesAfter,
  readDays,
  readSlotsOfBlocks,
  shardOfBlock,
  uniformMarks,
} from '../src';

const DAY = parseDay('2024-07-31');
const ALL = Array.from({ length: 20_000 }, (_, number) => `03${String(number).padStart(20, '0')}`);
/** A full block, and part of the next. */
const SITES = ALL.filter((site) => shardOf(site) === 5).slice(0, 260);

describeWith(['postgres'], 'readings in blocks', () => {
  let server, database, addressed;

  beforeAll(async () => {
    server = await createDatabase();
    const migrations = [CreateReadingMonths1798000000005, CreateBlocks1798000000006];
    const logger = createLogger('test', 'silent');
    database = await Database.open({ url: server.url, schema: 'ours', migrations, mayMigrate: true, logger });
    const addresses = await database.transaction((tx) => ensureAddresses(tx, SITES));
    addressed = SITES.map((site) => ({ site, address: addresses.get(site) }));
  });
  beforeEach(() => database.run(`DELETE FROM ${LAYER_TABLE}`));
  afterAll(async () => {
    await database.close();
    await server.drop();
  });

  /** Resolves to what the edit found for each part. */
  const save = (parts) =>
    database.transaction(async (tx) => {
      const batch = DayBatch.of(parts);
      await ensurePartitions(tx, [LAYER_TABLE], [batch], '2024-08-01');
      const edit = await DayEdit.begin(tx, [batch]);
      const found = parts.map((part) => edit.find(part));
      const [mark] = parts[0].marks;
      const { added, others } = edit.split(batch);
      const hasOneMark = parts.every(({ marks }) => marks[0] === mark);
      const met = parts.filter(({ site }) => others.some((other) => other.site === site));
      await edit.save(tx, hasOneMark ? { batches: added.map((batch) => ({ batch, mark })), parts: met } : { parts });
      return found;
    });
  const partOf = (site, slots, wh, mark = 1, day = DAY) => ({
    site,
    day,
    ...slots,
    wh: emptyDay().fill(wh),
    marks: uniformMarks(mark),
    changes: 1,
  });
  const slot = (firstSlot) => ({ firstSlot, endSlot: firstSlot + 1 });
  const layers = () => database.value(`SELECT count(*) FROM ${LAYER_TABLE}`);
  const read = (sites = addressed) =>
    readDays(database, sites, [
      [DAY, DAY],
      [DAY + 1, DAY + 1],
    ]);

  it("numbers a shard's sites as they arrive, and lists them block by block", async () => {
    const others = ALL.filter((site) => shardOf(site) === 2).slice(0, 2);
    await database.transaction((tx) => ensureAddresses(tx, [others[1], SITES[0]]));
    await database.transaction((tx) => ensureAddresses(tx, others));

    const blocks = addressed.map(({ address }) => blockOf(address));
    expect([blocks.lastIndexOf(blocks[0]), shardOfBlock(blocks[259])]).toEqual([255, 5]);
    expect(await listSitesAfter(database, '', 3)).toEqual([others[1], others[0], SITES[0]]);
    expect(await listSitesAfter(database, SITES[258], 3)).toEqual([SITES[259]]);
  });

  it('gives back what was saved last in each slot, through any number of layers and folds', async () => {
    const some = [0, 1, 130, 255, 256, 259].map((index) => addressed[index]);
    const edit = fc.record({
      sites: fc.shuffledSubarray(some, { minLength: 1 }),
      day: fc.constantFrom(DAY, DAY, DAY, DAY + 1),
      slots: fc.oneof(
        { weight: 8, arbitrary: fc.nat(47).map(slot) },
        { weight: 1, arbitrary: fc.constantFrom(WHOLE_DAY, { firstSlot: 20, endSlot: 40 }) },
      ),
      wh: fc.constantFrom(MISSING, 0, 7, 65_535, -3),
    });
    const property = fc.asyncProperty(fc.array(edit, { minLength: 90, maxLength: 120 }), async (edits) => {
      await database.run(`DELETE FROM ${LAYER_TABLE}`);
      const expected = new Map();
      for (const [index, { sites, day, slots, wh }] of edits.entries()) {
        const markAt = (place) => (index + 1) * (place % 2 && index % 2 ? -1 : 1);
        const parts = sites.map(({ site }, place) => partOf(site, slots, place === 1 ? 9 : wh, markAt(place), day));
        const found = await save(parts);
        parts.forEach((part, place) => {
          const key = `${part.site} ${day}`;
          const held = expected.get(key) ?? { ...partOf(part.site, WHOLE_DAY, MISSING, 0, day), changes: 0 };
          const isHidden = held.marks.subarray(slots.firstSlot, slots.endSlot).some((mark) => mark !== 0);
          if (isHidden || found[place]) expect(found[place]).toMatchObject({ wh: held.wh, marks: held.marks });
          held.wh.fill(part.wh[0], slots.firstSlot, slots.endSlot);
          held.marks.fill(part.marks[0], slots.firstSlot, slots.endSlot);
          expected.set(key, { ...held, changes: held.changes + 1 });
        });
      }
      expect(await read(some)).toEqual([...expected.keys()].sort().map((key) => expected.get(key)));
    });
    await fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
  });

  it('adds a row a block for a half hour without reading the day, and folds them with the last', async () => {
    for (let each = 0; each < 47; each += 1) {
      const found = await save(SITES.map((site) => partOf(site, slot(each), 100 + each, each + 1)));
      expect(found.filter(Boolean)).toEqual([]);
    }
    expect(await layers()).toBe(2 * 47);

    await save(SITES.map((site) => partOf(site, slot(47), 147, 48)));
    expect(await layers()).toBe(2);
    expect((await read()).at(-1)).toMatchObject({ changes: 48, wh: emptyDay().map((_, each) => 100 + each) });
    const bytes = await database.value(`SELECT sum(length(cells || marks || changes || widths)) FROM ${LAYER_TABLE}`);
    expect(bytes / (SITES.length * 48)).toBeLessThan(2.1);
  });

  it("lays one site's correction over a day, and folds a day that is sent again", async () => {
    await save(SITES.map((site) => partOf(site, WHOLE_DAY, 100)));
    await save([partOf(SITES[3], slot(34), 5)]);
    expect(await database.value(`SELECT length(cells) FROM ${LAYER_TABLE} WHERE number = 2`)).toBe(2);

    await save(SITES.map((site) => partOf(site, WHOLE_DAY, 200)));
    expect(await layers()).toBe(2);
  });

  it('finds and folds more days than it holds at once', async () => {
    const days = Array.from({ length: 300 }, (_, index) => DAY - index);
    await save(days.map((day) => partOf(SITES[0], WHOLE_DAY, day, 1, day)));
    const found = await save(days.map((day) => partOf(SITES[0], WHOLE_DAY, day + 1, 2, day)));
    expect([found.map(({ wh }) => wh[0]), await layers()]).toEqual([days, 300]);

    const stored = await readDays(database, addressed, await listKeptMonths(database));
    expect(stored.map(({ wh }) => wh[0] - 1)).toEqual(days.toReversed());
  });

  it('reads only the slots that are asked for, but all of a day on which a site has exported', async () => {
    const evening = async () => {
      const [{ address }] = addressed;
      const spans = [{ block: blockOf(address), days: [DAY, DAY] }];
      return (await readSlotsOfBlocks(database, spans, { firstSlot: 30, endSlot: 40 }))(address).get(DAY);
    };
    await save([partOf(SITES[0], WHOLE_DAY, 100), partOf(SITES[1], WHOLE_DAY, 70_000)]);
    await save([partOf(SITES[0], { firstSlot: 38, endSlot: 42 }, 9)]);
    expect(await evening()).toEqual(emptyDay().fill(100, 30, 38).fill(9, 38, 40));

    await save([partOf(SITES[0], { firstSlot: 10, endSlot: 12 }, -5)]);
    await save([partOf(SITES[0], slot(11), 0)]);
    expect(await evening()).toEqual(emptyDay().fill(100).fill(9, 38, 42).fill(-5, 10, 11).fill(0, 11, 12));
  });
});
