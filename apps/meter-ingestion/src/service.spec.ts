import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { Client } from 'undici';
import {
  acceptUploads,
  closeFinished,
  closeRequested,
  daysMarked,
  daysRecorded,
  FILE_STREAMS,
  getOwnReadings,
  getResend,
  getSiteReadings,
  getUpload,
  IDEMPOTENCY_HEADER,
  liftVoid,
  listUploads,
  listVoids,
  monthExpired,
  batchesIn,
  resendReadings,
  SHARD_COUNT,
  traceReadings,
  tryReadings,
  uploadReadings,
  voidReadings,
} from '#contracts';
import { formatSlotBoundary } from '#domain';
import { describeWith, refusalOf, TestService } from '#testing';
import { app } from './app';
import { isBeforeEveryCut } from './closes/closes.store';

const DATE = '2024-06-24';
const HEADER = '供給地点特定番号,開始日時,使用量';
const site = (number) => `03${String(number).padStart(20, '0')}`;
const row = (number, time, kwh) => `${site(number)},${DATE} ${time},${kwh}`;
const listOf = (number, kwh, date = DATE) => ({
  readings: [{ supplyPoint: site(number), start: `${date}T17:00`, kwh }],
});
const fileOf = (...lines) => ({
  stream: { mediaType: FILE_STREAMS[0], bytes: Readable.from([Buffer.from(lines.join('\n'))]) },
});

describeWith(['postgres'], 'meter ingestion', () => {
  const service = new TestService(app);
  const call = (...given) => service.api.call(...given);
  const upload = (number, kwh, query = {}) => call(uploadReadings, { ...query, body: listOf(number, kwh) });

  /** The site's reading at 17:00, once all is applied. Undefined if it has no such day. */
  async function countingKwh(number) {
    await service.catchUp();
    const { items } = await call(getSiteReadings, { supplyPoint: site(number), from: DATE, to: DATE });
    return items[0]?.kwh[34];
  }

  async function receiptOf({ id }) {
    await service.catchUp();
    return call(getUpload, { uploadId: id });
  }

  /** `request` is made in each language. */
  async function refusalsOf(request) {
    const english = await refusalOf(request(service.api));
    const japanese = await refusalOf(request(service.as({ language: 'ja' })));
    expect(japanese.code).toBe(english.code);
    const [{ field }] = english.errors;
    return {
      status: english.status,
      code: english.code,
      field,
      en: english.errors[0].reason,
      ja: japanese.errors[0].reason,
    };
  }

  it('has entities that match its schema', async () => {
    const sqlTables = ['replaced_days', 'upload_batches', 'resend', 'supply_blocks'];
    expect(await service.entityMismatches({ sqlTables })).toEqual([]);
  });

  describe('an upload', () => {
    it('is stored and announced, and a lower rank does not replace it', async () => {
      const daily = await upload(1, '1');
      const confirmed = await upload(1, '2', { rank: 'confirmed' });
      const late = await upload(1, '3');

      expect(await countingKwh(1)).toBe('2');
      expect(await Promise.all([daily, confirmed, late].map(receiptOf))).toMatchObject([
        { status: 'applied', sites: 1, readings: 1, addedReadings: 1 },
        { status: 'applied', replacedReadings: 1 },
        { status: 'applied', outrankedReadings: 1 },
      ]);
      expect(await service.published(daysRecorded)).toMatchObject([{ firstDate: DATE }, { firstDate: DATE }]);

      const { slots, uploads } = await call(traceReadings, { supplyPoint: site(1), date: DATE });
      expect(slots[34].values).toEqual([
        { kwh: '2', uploadId: confirmed.id },
        { kwh: '1', uploadId: daily.id },
      ]);
      expect(uploads.map(({ id }) => id)).toEqual([confirmed.id, daily.id]);
    });

    it('stores no day for a row without a reading, and counts its site', async () => {
      const sent = await call(uploadReadings, {}, fileOf(HEADER, row(40, '17:00', '1'), row(41, '17:00', '')));

      expect(await receiptOf(sent)).toMatchObject({ sites: 2, readings: 1, addedReadings: 1 });
      expect([await countingKwh(40), await countingKwh(41)]).toEqual(['1', undefined]);
    });

    it('of a half hour announces that alone, and a day of them can be traced one by one', async () => {
      const ids = [];
      for (let slot = 0; slot < 48; slot += 1) {
        const rows = [20, 21].map((number) => row(number, formatSlotBoundary(slot), slot % 5));
        ids.push((await call(uploadReadings, {}, fileOf(HEADER, ...rows))).id);
      }
      const correction = await upload(20, '9');
      expect(await countingKwh(20)).toBe('9');

      const [{ batch }] = batchesIn((await service.published(daysRecorded)).at(-1));
      expect(batch.unpack()).toMatchObject([{ site: site(20), firstSlot: 34, endSlot: 35 }]);
      const { slots } = await call(traceReadings, { supplyPoint: site(20), date: DATE });
      expect(slots.map(({ values }) => values.map(({ uploadId }) => uploadId))).toEqual(
        ids.map((id, slot) => (slot === 34 ? [correction.id, id] : [id])),
      );
      const { items } = await call(getSiteReadings, { supplyPoint: site(21), from: DATE, to: DATE });
      expect(items).toEqual([{ date: DATE, revision: 48, kwh: ids.map((_, slot) => String(slot % 5)) }]);
    });

    it('changes nothing in a dry run', async () => {
      const trial = await call(tryReadings, {}, fileOf(HEADER, row(2, '17:00', 1), row(2, '17:30', '不明')));
      expect(trial).toMatchObject({
        wouldBeTaken: false,
        addedReadings: 1,
        file: { badRows: [{ placePhrase: { ja: '3行目、「使用量」列' } }] },
      });
      expect(await countingKwh(2)).toBeUndefined();
    });

    it("keeps its report's phrases on its receipt", async () => {
      const file = fileOf(HEADER, row(3, '17:00', 9999), row(3, '17:10', 1));
      expect(await receiptOf(await call(uploadReadings, { skipBadRows: 'true' }, file))).toMatchObject({
        badRows: 1,
        file: {
          layout: 'a row for each half hour',
          layoutPhrase: { ja: '1行に1コマ' },
          badRows: [{ place: 'line 3, column 開始日時', reasonPhrase: { code: 'off-the-half-hour' } }],
          warningPhrases: [
            { code: 'reading-may-be-stand-in', values: { kwh: '9999' } },
            { code: 'readings-without-contract' },
          ],
        },
      });
    });

    it('is taken once under one key, and the key takes no other content', async () => {
      const query = { [IDEMPOTENCY_HEADER]: 'june' };
      const { id } = await upload(4, '1', query);

      expect((await upload(4, '1', query)).id).toBe(id);
      expect((await upload(4, '1')).id).not.toBe(id);
      expect(await refusalsOf((api) => api.call(uploadReadings, { ...query, body: listOf(4, '2') }))).toMatchObject({
        status: 409,
        code: 'upload-key-reused',
        en: `upload ${id} has this key, and other content`,
        ja: `このキーは、内容の異なる取込み ${id} ですでに使われています`,
      });
    });

    it('waits while it is held, and the last of a group wins', async () => {
      const held = [await upload(5, '1', { hold: 'true' }), await upload(5, '2', { hold: 'true' })];
      expect(await countingKwh(5)).toBeUndefined();

      const uploadIds = held.map(({ id }) => id).reverse();
      const { items } = await call(acceptUploads, { body: { uploadIds } });
      expect(items.map(({ id }) => id)).toEqual(uploadIds);
      expect(await countingKwh(5)).toBe('1');
    });

    it('is listed newest first, a page at a time', async () => {
      const ids = [];
      for (const kwh of ['1', '2', '3']) ids.unshift((await upload(6, kwh, { hold: 'true' })).id);
      await upload(6, '4');

      const first = await call(listUploads, { status: 'held', limit: 2 });
      const second = await call(listUploads, { status: 'held', limit: 2, after: first.next });
      expect([first, second].map(({ items }) => items.map(({ id }) => id))).toEqual([ids.slice(0, 2), ids.slice(2)]);
    });
  });

  describe('a refused upload', () => {
    const newestRefused = async () => (await call(listUploads, { status: 'refused', limit: 1 })).items[0];

    it('is answered in either language, and its receipt has both', async () => {
      const refusal = await refusalsOf((api) =>
        api.call(uploadReadings, {}, fileOf(HEADER, row(7, '17:00', '不明'), row(7, '17:30', 1))),
      );
      expect(refusal).toEqual({
        status: 422,
        code: 'cell-not-a-number',
        en: '"不明" is not a decimal number such as 0.25 (skipBadRows=true leaves such rows out)',
        ja: expect.stringMatching(/^"不明" は数値として読めません。.*「不正な行を除いて取り込む」（skipBadRows=true）/),
      });

      const receipt = await newestRefused();
      expect(receipt).toMatchObject({
        refusal: `line 2, column 使用量: ${refusal.en}`,
        refusalPhrase: { code: refusal.code, ja: `2行目、「使用量」列: ${refusal.ja}` },
      });
      expect(await refusalsOf((api) => api.call(acceptUploads, { body: { uploadIds: [receipt.id] } }))).toMatchObject({
        status: 409,
        code: 'upload-was-refused',
        field: 'uploadIds',
        ja: expect.stringContaining('受付不可'),
      });
    });

    it('has a receipt even where it quotes what PostgreSQL cannot store', async () => {
      await refusalOf(call(uploadReadings, {}, fileOf('{"a\\u0000": [{"b": 1}], "c\\ud800": [{"b": 1}]}')));
      expect(await newestRefused()).toMatchObject({
        refusal: 'there are two lists, a? and c?; send one at a time',
        refusalPhrase: { values: { first: 'a?', second: 'c?' } },
      });
    });

    it('that release 0.1 stored is shown as it was', async () => {
      const id = randomUUID();
      await service.query(
        `INSERT INTO uploads (id, status, rank, revision, received_at, sent_by, refusal)
         VALUES ('${id}', 'refused', 'daily', 0, '2024-06-01', 'someone', 'the file is empty')`,
      );
      const receipt = await receiptOf({ id });
      expect(receipt).toMatchObject({ refusal: 'the file is empty', file: null });
      expect(receipt).not.toHaveProperty('refusalPhrase');
    });
  });

  describe('a void', () => {
    const supplyPoint = site(8);
    const body = { id: 'v1', from: `${DATE}T17:00`, until: `${DATE}T18:00`, reason: '計器故障' };

    it('hides readings, is added once, and is no upload to see', async () => {
      const { id } = await upload(8, '1');
      await call(voidReadings, { supplyPoint, body });
      await call(voidReadings, { supplyPoint, body });

      expect(await countingKwh(8)).toBeNull();
      expect((await call(listVoids, { supplyPoint })).items).toMatchObject([
        { id: 'v1', isLifted: false, history: [{ code: 'void' }] },
      ]);
      const { items } = await call(listUploads, { status: 'applied', limit: 1 });
      expect(items[0].id).toBe(id);
    });

    it('keeps its times', async () => {
      const other = { ...body, until: `${DATE}T19:00` };
      expect(await refusalsOf((api) => api.call(voidReadings, { supplyPoint, body: other }))).toMatchObject({
        code: 'differs-from-record',
        en: `void v1 is on record with until "${DATE}T18:00+09:00"`,
        ja: expect.stringMatching(/^無効化（v1）は/),
      });
    });

    it('gives the readings back when it is lifted, and its id is then used up', async () => {
      await call(liftVoid, { supplyPoint, voidId: 'v1', body: { reason: '誤り' } });

      expect(await countingKwh(8)).toBe('1');
      expect((await call(listVoids, { supplyPoint })).items).toMatchObject([
        {
          isLifted: true,
          history: [
            { action: 'void', reason: '計器故障' },
            { action: 'lift', code: 'lift', reason: '誤り' },
          ],
        },
      ]);
      expect(await refusalsOf((api) => api.call(voidReadings, { supplyPoint, body }))).toMatchObject({
        code: 'void-was-lifted',
        field: 'id',
        ja: expect.stringContaining('解除済み'),
      });
    });
  });

  const [supplyPoint, uploadId] = [site(9), randomUUID()];
  it.each([
    ['upload-not-found', undefined, getUpload, { uploadId }, 'there is no upload', '見つかりません'],
    [
      'upload-not-found',
      undefined,
      acceptUploads,
      { body: { uploadIds: [uploadId] } },
      'there is no upload',
      '見つかりません',
    ],
    [
      'option-is-for-files',
      'unit',
      uploadReadings,
      { unit: 'Wh', body: listOf(9, '1') },
      'is for files',
      'ファイルを送るとき',
    ],
    ['site-option-malformed', 'site', uploadReadings, { site: 'a=' }, 'expected one site', '地点を1つだけ'],
    [
      'readings-range-invalid',
      'to',
      getSiteReadings,
      { supplyPoint, from: DATE, to: '2024-06-23' },
      'one of the 366 days',
      '366日以内',
    ],
    [
      'void-span-invalid',
      'until',
      voidReadings,
      { supplyPoint, body: { id: 'v', from: `${DATE}T17:00`, until: `${DATE}T17:00`, reason: 'x' } },
      'must be after from',
      '開始より後',
    ],
    [
      'void-not-found',
      undefined,
      liftVoid,
      { supplyPoint, voidId: 'v', body: { reason: 'x' } },
      'there is no void v',
      '無効化 v が見つかりません',
    ],
  ])('refuses with %s, at the field %s', async (code, field, route, input, en, ja) => {
    const options = () => ('site' in input ? fileOf(HEADER) : undefined);
    expect(await refusalsOf((api) => api.call(route, input, options()))).toMatchObject({
      code,
      field,
      en: expect.stringContaining(en),
      ja: expect.stringContaining(ja),
    });
  });

  it('shows a member only the days of their own contract', async () => {
    for (const date of ['2024-06-23', DATE]) await call(uploadReadings, { body: listOf(10, '1', date) });
    await service.catchUp();

    const member = { contractId: 'c1', supplyPoint: site(10), startsOn: DATE };
    const { items } = await service
      .as({ member })
      .call(getOwnReadings, { contractId: 'c1', from: '2024-06-01', to: '2024-06-30' });
    expect(items.map(({ date }) => date)).toEqual([DATE]);
  });

  it('marks a close on every shard, and cuts later uploads off until it has finished', async () => {
    const close = { closeId: randomUUID(), programId: 'tokyo-gas-2024' };
    const request = closeRequested.of({ ...close, requestedAt: '2024-07-01T00:00:00.000Z' });
    await service.deliver(request, request);
    expect(await service.published(daysMarked)).toHaveLength(SHARD_COUNT);

    const { id } = await upload(11, '1');
    // Catching up would wait for the close, so the queue's own condition is asked.
    const due = await service.query(`SELECT ${isBeforeEveryCut('number')} AS "isDue" FROM uploads WHERE id = '${id}'`);
    expect(due).toEqual([{ isDue: false }]);

    await service.deliver(closeFinished.of(close));
    expect(await countingKwh(11)).toBe('1');
  });

  it('sends every stored day again, and is not slowed by a mistyped year', async () => {
    await call(uploadReadings, { body: listOf(11, '1', '2204-06-24') });
    const before = (await service.published(daysRecorded)).length;
    const daysIn = (messages) =>
      messages.flatMap(batchesIn).flatMap(({ batch }) => batch.unpack().map((part) => `${part.site} ${part.day}`));
    const days = new Set(daysIn(await service.published(daysRecorded)));

    expect(await call(resendReadings, {})).toEqual({ isRunning: true, days: 0 });
    const again = (await service.published(daysRecorded)).slice(before);
    expect(daysIn(again).sort()).toEqual([...days].sort());
    // Each step has a revision of its own.
    expect(new Set(again.map(({ revision }) => revision)).size).toBe(1);
    expect(await call(getResend, {})).toEqual({ isRunning: false, days: days.size });
  });

  // These move the clock, and so come last.
  it('stores nothing if an upload would do other than its dry run showed', async () => {
    const expected = { expectedAdded: 1, expectedReplaced: 0, expectedOutranked: 0 };
    await upload(92, '1', { ...expected, rank: 'confirmed' });
    await service.catchUp();

    expect(await refusalOf(upload(92, '2', { ...expected, rank: 'operator' }))).toMatchObject({
      status: 409,
      errors: [{ field: 'expected.added' }, { field: 'expected.replaced', values: { shown: '0', now: '1' } }],
    });
    expect(await countingKwh(92)).toBe('1');
  });

  describe('as time passes', () => {
    it('an upload that is held for over a day expires', async () => {
      const { id } = await upload(12, '1', { hold: 'true' });
      await service.advanceTo('2024-07-02T09:30');

      expect(await receiptOf({ id })).toMatchObject({ status: 'expired' });
      expect(await refusalsOf((api) => api.call(acceptUploads, { body: { uploadIds: [id] } }))).toMatchObject({
        code: 'upload-has-expired',
        en: `upload ${id} is expired; send it again`,
        ja: expect.stringContaining('保留の期限が切れています'),
      });
    });

    it('a month is dropped after ten years, and takes no more readings', async () => {
      await service.advanceTo('2034-06-30T09:00');
      expect(await service.published(monthExpired)).toEqual([]);
      await service.advanceTo('2034-07-01T09:00');

      expect(await service.published(monthExpired)).toEqual([{ firstDate: '2024-06-01' }]);
      expect(await countingKwh(1)).toBeUndefined();
      expect(await refusalsOf((api) => api.call(uploadReadings, { body: listOf(1, '1') }))).toMatchObject({
        code: 'readings-past-retention',
        ja: `${site(1)} の ${DATE} の30分値は、保存期間を過ぎた月のものです`,
      });
    });
  });

  it.each([
    ['a wrong header', '/v1/readings', 'a,b,c'],
    ['a bad row', '/v1/readings', `${HEADER}\n${row(90, '17:00', 'x')}`],
    ['a wrong header in a dry run', '/v1/readings/dry-run', 'a,b,c'],
  ])('serves the next request on the connection that brought a large gzip with %s', async (_, path, start) => {
    const rows = Array.from({ length: 300_000 }, () => row(90, '17:00', Math.random().toFixed(12)));
    const connection = new Client(service.url);
    const headers = { ...service.headersOf(), 'content-type': 'application/gzip' };
    const body = gzipSync([start, ...rows].join('\n'), { level: 1 });
    const statusOf = (request) =>
      connection.request({ ...request, headers }).then(async (answer) => (await answer.body.text(), answer.statusCode));

    expect(await statusOf({ method: 'POST', path, body })).toBe(422);
    expect(await statusOf({ method: 'GET', path: '/v1/uploads' })).toBe(200);
    await connection.close();
  });

  it('says so when its temporary folder is full, and stores nothing', async () => {
    const full = await fs.open('/dev/full', 'r+');
    jest.spyOn(fs, 'open').mockResolvedValueOnce(full);
    jest.spyOn(fs, 'unlink').mockResolvedValueOnce(undefined);
    const refusal = await refusalOf(call(tryReadings, {}, fileOf(HEADER, row(91, '17:00', 1))));
    jest.restoreAllMocks();

    expect(refusal).toMatchObject({ status: 503, code: 'scratch-space-unusable', values: { cause: 'ENOSPC' } });
  });
});
