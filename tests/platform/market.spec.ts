import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import {
  getMarketOutlook,
  getMarketValues,
  listMarketFeeds,
  listMarketLoads,
  loadMarketFile,
  removeMarketFeed,
  setMarketFeed,
  suggestPeakHours,
  tryMarketFile,
  withdrawMarketLoad,
} from '#contracts';
import { reserveFile, spotFile } from '#fixtures';
import { describeWith, SHARED, TestPlatform } from '#testing';
import { retailerOf } from '../support/retailer';

describeWith(['postgres', 'shared'], 'market data', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T18:00:00+09:00' }));
  const { call, sendFile } = retailerOf(platform);
  const load = (text) => sendFile(loadMarketFile, 'text/csv', text);
  const valuesOf = async (series, from, through = from) =>
    (await call(getMarketValues, { series, area: '03', from, through })).items;
  const atFive = async (series) => {
    const [{ values, loadIds }] = await valuesOf(series, '2024-07-24');
    return [values[34], loadIds[34]];
  };

  it("loads fiscal 2022's real prices, and adds nothing the second time", async () => {
    const send = (route, name, query = {}) =>
      call(route, query, {
        stream: { mediaType: 'application/octet-stream', bytes: createReadStream(`${SHARED}/data/market/${name}`) },
      });
    const tried = await send(tryMarketFile, 'spot_summary_2022.csv');
    expect(tried.series[2]).toMatchObject({ area: '03', values: 17_520, gaps: 0, highest: '200' });
    expect((await call(listMarketLoads, {})).items).toEqual([]);

    expect(await send(loadMarketFile, 'spot_summary_2022.csv')).toMatchObject({ ...tried, addedValues: 9 * 17_520 });
    const tokyo = (await valuesOf('spot-price', '2022-04-01', '2023-03-31')).flatMap(({ values }) => values);
    expect([tokyo.filter(Boolean).length, tokyo.filter((price) => Number(price) >= 100).length]).toEqual([17_520, 47]);
    expect(await send(loadMarketFile, 'spot_summary_2022.csv')).toMatchObject({ addedValues: 0, replacedValues: 0 });

    await send(loadMarketFile, 'juyo-2022.csv', { area: '03' });
    const { items } = await call(suggestPeakHours, { area: '03', fiscalYear: 2022 });
    expect(items.map(({ peak }) => peak?.date.slice(0, 7))).toEqual([
      '2022-07',
      '2022-08',
      '2022-09',
      '2022-12',
      undefined,
      undefined,
    ]);
  });

  it('lets the newest forecast win in any order, even one that changed nothing', async () => {
    await load(reserveFile('2024-07-23 12:00', '2024-07-24', { '17:00': '4' }));
    const newest = await load(reserveFile('2024-07-23 17:00', '2024-07-24', { '17:00': '4' }));
    const between = await load(reserveFile('2024-07-23 15:00', '2024-07-24', { '17:00': '9' }));
    expect(between).toMatchObject({ replacedValues: 0, outrankedValues: 1 });
    const early = await load(reserveFile('2024-07-23 23:00', '2024-07-24', { '17:00': '1' }));
    expect(early.warnings).toMatchObject([{ code: 'market-file-from-the-future' }]);
    expect(await atFive('reserve')).toEqual(['4', newest.id]);
  });

  it("puts the retailer's own price first until its file is taken back", async () => {
    const priceAtFive = async () => (await call(getMarketOutlook, {})).areas[0].prices.slice(34, 36);
    await load(spotFile({ '2024-07-24': { '17:00': '80', '17:30': '' } }));
    const { id: loadId } = await load('area,date,start,price\n03,2024-07-24,17:00,800');
    expect(await priceAtFive()).toEqual(['800', null]);
    await call(withdrawMarketLoad, { loadId, body: { reason: 'a slip' } });
    expect(await priceAtFive()).toEqual(['80', null]);
    await expect(call(withdrawMarketLoad, { loadId, body: { reason: 'again' } })).rejects.toThrow('has taken it back');
  });

  it('refuses a whole file for one bad row, and a body that is no file', async () => {
    await expect(load('area,date,start,price\n03,2024-07-25,17:00,9\n03,2024-07-25,17:30,nine')).rejects.toThrow(
      'line 3, column price',
    );
    expect((await valuesOf('own-price', '2024-07-25'))[0].values.filter(Boolean)).toEqual([]);
    const asJson = { stream: { mediaType: 'application/json', bytes: Readable.from(['{}']) } };
    await expect(call(loadMarketFile, {}, asJson)).rejects.toThrow('send the file itself');
  });

  describe('from a feed', () => {
    const requests = [];
    let answer = (response) => response.end(spotFile({ '2024-07-24': { '17:00': '95' } }));
    const server = createServer((request, response) => {
      requests.push([request.url, request.headers.referer]);
      answer(response);
    });
    beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
    afterAll(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));

    const setFeed = (fields) =>
      call(setMarketFeed, {
        feedId: 'jepx',
        body: { url: `http://127.0.0.1:${server.address().port}/{fiscalYear}/{mm}{dd}.csv`, ...fields },
      });
    const lastPollAt = async (time) => {
      await platform.advanceTo(time);
      return (await call(listMarketFeeds, {})).items[0].lastPoll;
    };

    it('is fetched only once an admin allows it, and the same file is not loaded twice', async () => {
      await setFeed({});
      expect(await lastPollAt('2024-07-23T18:30')).toBeNull();
      await setFeed({ isAllowed: true, referer: 'https://example.com/spot', expected: { revision: 1 } });
      await platform.catchUp();
      expect(requests).toEqual([['/2024/0724.csv', 'https://example.com/spot']]);
      const [receipt] = (await call(listMarketLoads, {})).items;
      expect(receipt).toMatchObject({ feedId: 'jepx', replacedValues: 1, addedValues: 1 });
      expect(await atFive('spot-price')).toEqual(['95', receipt.id]);

      await lastPollAt('2024-07-23T18:59');
      expect(await lastPollAt('2024-07-23T19:00')).toMatchObject({ failure: null });
      expect([requests.length, (await call(listMarketLoads, {})).items[0].id]).toEqual([2, receipt.id]);

      await setFeed({ isAllowed: true, expected: { revision: 2 } });
      await platform.catchUp();
      expect([requests.length, (await call(listMarketLoads, {})).items[0].id]).toEqual([3, receipt.id]);
    });

    it('follows no redirect, keeps what it has through failures, and raises an alert once it is stale', async () => {
      answer = (response) => response.writeHead(302, { location: '/elsewhere' }).end();
      expect((await lastPollAt('2024-07-23T20:00')).failure.en).toContain('status 302');
      answer = (response) => response.end('maintenance,until\nnoon,today');
      expect((await lastPollAt('2024-07-23T21:00')).failure.code).toBe('market-layout-unknown');
      answer = (response) => response.end(Buffer.alloc(31e6, 'a'));
      expect((await lastPollAt('2024-07-23T22:00')).failure.code).toBe('feed-too-large');
      answer = (response) => response.destroy();
      expect(await lastPollAt('2024-07-25T06:30')).toMatchObject({
        failure: { code: 'feed-not-reached' },
        failuresInARow: 4,
      });
      expect(requests.filter(([url]) => url === '/elsewhere')).toEqual([]);
      expect((await atFive('spot-price'))[0]).toBe('95');

      expect((await call(getMarketOutlook, {})).alerts).toEqual([]);
      await platform.advanceTo('2024-07-25T06:31');
      expect((await call(getMarketOutlook, {})).alerts).toMatchObject([{ code: 'feed-is-quiet' }]);
      await call(removeMarketFeed, { feedId: 'jepx' });
      expect((await call(getMarketOutlook, {})).alerts).toEqual([]);
    });
  });
});
