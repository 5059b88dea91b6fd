import { listDeliveries, listSettlementEvents, topics } from '#contracts';
import { IS_THOROUGH } from '#fixtures';
import {
  consumeWithConsole,
  describeWith,
  expectedLines,
  LONDON,
  outputOf,
  reportLines,
  TestPlatform,
  totalOf,
} from '#testing';
import { describeOnKafkaOrBoth } from '../support/transports';

describeOnKafkaOrBoth(['shared'], 'a year of real readings from London', (transport) => {
  const platform = new TestPlatform(transport);
  const reports = new Map();
  // The calculator's tests settle all four with the same rules.
  const programs = IS_THOROUGH ? LONDON : LONDON.slice(-1);

  async function readFeed(after = '0') {
    const { items, next, hasMore } = await platform.api.call(listSettlementEvents, { after, limit: 1000 });
    return hasMore ? [...items, ...(await readFeed(next))] : items;
  }

  function expectSameTotalsAsReports(events) {
    for (const { program } of programs) {
      const credits = events.map(({ data }) => data).filter(({ programId }) => programId === program);
      const totals = (rows) => ['kwh', 'amount', 'tax'].map((figure) => totalOf(rows.map((row) => row[figure])));
      expect(totals(credits)).toEqual(totals(reports.get(program).rewards));
    }
  }

  it.each(programs)('is imported, closed and reported under $program', async ({ program, files, expected }) => {
    outputOf(await platform.run('import', ...files, '--close'));
    const report = outputOf(await platform.run('report', '--program', program, '--json'));

    reports.set(program, JSON.parse(report));
    expect(reportLines(report)).toEqual(expectedLines(expected));
  });

  it('reaches billing as imported credits that add up to the reports, and mails nobody', async () => {
    const events = await readFeed();
    expectSameTotalsAsReports(events);
    expect(events.filter(({ data }) => !data.imported)).toEqual([]);
    expect((await platform.api.call(listDeliveries, {})).items).toEqual([]);
  });

  if (IS_THOROUGH) {
    it('adds nothing when it is imported again', async () => {
      const before = await readFeed();
      const output = outputOf(await platform.run('import', ...LONDON[0].files, '--close'));

      expect(output).toContain('1,149,943 readings, 0 of them new or changed');
      expect(output).toContain('5,304 calls, 0 of them new or changed');
      expect(await readFeed()).toEqual(before);
    });
  }

  if (transport === 'kafka') {
    describeWith(['kafka-tools'], "Apache's console consumer", () => {
      it('reads the same settlement events as the feed gives', async () => {
        const events = (await consumeWithConsole(platform.topicName(topics.settlementEvents))).map((line) =>
          JSON.parse(line),
        );
        const byId = (list) => list.toSorted((a, b) => a.id.localeCompare(b.id));

        expectSameTotalsAsReports(events);
        expect(byId(events)).toEqual(byId(await readFeed()));
      });
    });
  }
});
