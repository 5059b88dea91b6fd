import { once } from 'node:events';
import { request } from 'node:http';
import { getSiteReadings, listEvents, registerContracts, registerMembers } from '#contracts';
import { EVENT, readingsOf, site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, runSql, TestPlatform } from '#testing';

const PROGRAM = '/v1/programs/tokyo-gas-2024';

describeWith(['postgres'], 'the gateway', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const contract = { id: 'c1', customerId: 'k1', supplyPoint: site(1), startsOn: '2024-01-01' };

  async function send(method, path, body?, headers = {}) {
    const response = await fetch(platform.url + path, {
      method,
      headers: { authorization: `Bearer ${platform.adminKey}`, 'content-type': 'application/json', ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    return { status: response.status, type: response.headers.get('content-type'), body: await response.json() };
  }
  const upload = (csv, query = '', headers = {}) =>
    send('POST', `/v1/readings${query}`, csv, { 'content-type': 'text/csv', ...headers });
  const problem = (status, detail) => ({
    status,
    type: expect.stringContaining('application/problem+json'),
    body: expect.objectContaining({ status, detail: expect.stringContaining(detail) }),
  });
  async function storedDays(number) {
    await platform.catchUp();
    return (
      await platform.api.call(getSiteReadings, { supplyPoint: site(number), from: '2024-07-01', to: '2024-07-31' })
    ).items;
  }

  beforeAll(async () => {
    const programIds = ['tokyo-gas-2024', 'marubeni-2024'];
    const members = [{ contractId: 'c1', startsOn: '2024-01-01', emails: ['one@example.com'] }];
    await platform.api.call(registerContracts, { body: { contracts: [contract] } });
    for (const programId of programIds) {
      await platform.api.call(registerMembers, { programId, body: { members, reason: 'moving in' } });
    }
    await send('POST', `${PROGRAM}/events`, { ...EVENT, cause: 'other' });
  });

  describe('a bad request', () => {
    const other = { ...contract, id: 'c2', supplyPoint: site(2) };
    const event = (changes, program = PROGRAM) => [
      'POST',
      `${program}/events`,
      { ...EVENT, cause: 'spot-price', id: 'e2', date: '2024-07-25', ...changes },
    ];
    const contracts = (...list) => ['POST', '/v1/contracts', { contracts: [other, ...list] }];
    const tokyoGas = findShippedProgram('tokyo-gas-2024');

    it.each([
      [400, 'body: this is not JSON', ['POST', '/v1/contracts', '{"contracts": [']],
      [400, 'body: is required', ['POST', '/v1/contracts']],
      [
        400,
        'contracts[1].supplyPoint: expected a supply point of 22 digits',
        contracts({ ...contract, supplyPoint: '3' }),
      ],
      [400, 'contracts[1].startOn: is not a known field', contracts({ ...contract, startOn: '2024-01-01' })],
      [422, 'contracts[1]: endsOn must be after startsOn', contracts({ ...contract, endsOn: '2023-01-01' })],
      [
        409,
        `contracts[1]: contract c1 supplies ${site(1)} on some of the same days`,
        contracts({ ...contract, id: 'c3' }),
      ],
      [
        422,
        'members[0]: there is no contract c9',
        ['POST', `${PROGRAM}/members`, { members: [{ contractId: 'c9', startsOn: '2024-01-01' }], reason: 'r' }],
      ],
      [404, 'there is no program nothing', event({}, '/v1/programs/nothing')],
      [400, 'unitPrice: expected a decimal in a string', event({ unitPrice: 33 })],
      [422, 'unitPrice: tokyo-gas-2024 needs a unit price', event({ unitPrice: undefined })],
      [422, 'unitPrice: igrid-summer-2023 always pays 30', event({}, '/v1/programs/igrid-summer-2023')],
      [422, 'direction: tokyo-gas-2024 has only down events', event({ direction: 'up' })],
      [422, 'start: "17:15" is not on the half hour', event({ start: '17:15' })],
      [422, 'rule future: 2024-07-22 17:00 has passed', event({ date: '2024-07-22' })],
      [409, 'id: event e1 is on record with date "2024-07-24"', event({ id: 'e1' })],
      [422, 'are already called at that time', event({ date: '2024-07-24' }, '/v1/programs/marubeni-2024')],
      [400, 'name.en: holds a zero byte', ['PUT', PROGRAM, { ...tokyoGas, name: { ja: 'a', en: 'a\0' } }]],
      [400, 'name.ja: holds a zero byte, or half', ['PUT', PROGRAM, { ...tokyoGas, name: { ja: '\ud83d', en: 'a' } }]],
      [
        409,
        'reward.corrections: stays',
        ['PUT', PROGRAM, { ...tokyoGas, reward: { ...tokyoGas.reward, corrections: 'any-time' } }],
      ],
      [
        415,
        'send application/json, or a file as application/octet-stream',
        ['POST', '/v1/readings', '{}', { 'content-type': 'application/pdf' }],
      ],
      [400, 'baseline: is required', ['PUT', PROGRAM, { ...tokyoGas, baseline: undefined }]],
      [
        409,
        'reward.unit: stays "JPY"',
        [
          'PUT',
          PROGRAM,
          { ...tokyoGas, reward: { ...tokyoGas.reward, unit: 'points' }, payment: { method: 'points' } },
        ],
      ],
      [
        422,
        'period: "2024-06-30" is not a month',
        ['POST', `${PROGRAM}/periods/2024-06-30/hold`, { reason: 'checking' }],
      ],
      [400, 'query parameter limit', ['GET', '/v1/settlement-events?limit=0']],
      [404, 'there is no route GET /internal/clock', ['GET', '/internal/clock']],
      [415, 'text/csv is not taken here', ['POST', '/v1/bills/void', 'a', { 'content-type': 'text/csv' }]],
      [400, 'send a JSON file as application/octet-stream', ['POST', '/v1/readings', []]],
      [422, 'query parameter unit: is for files', ['POST', '/v1/readings?unit=Wh', { readings: [] }]],
      [400, 'body: JSON is nested at most 32 deep', ['POST', '/v1/contracts', '['.repeat(10_000_000)]],
      [400, 'body: JSON holds at most 400000 values', ['POST', '/v1/contracts', `[${'{},'.repeat(5_000_000)}{}]`]],
      [
        400,
        'header idempotency-key: holds at most 200',
        ['POST', '/v1/contracts', {}, { 'idempotency-key': 'k'.repeat(201) }],
      ],
      [413, 'a JSON body holds at most 65536 bytes', ['POST', '/v1/api-keys', ' '.repeat(70_000)]],
      [413, 'a JSON body holds at most', ['POST', '/v1/readings', ' '.repeat(17_000_000)]],
    ])('gets %i and "%s"', async (status, detail, sent) => {
      expect(await send(...sent)).toEqual(problem(status, detail));
    });

    it('has changed nothing', async () => {
      const eventsOf = async (programId) => (await platform.api.call(listEvents, { programId })).items;
      expect(await send('GET', '/v1/contracts/c2')).toEqual(problem(404, 'there is no contract c2'));
      expect(await eventsOf('tokyo-gas-2024')).toMatchObject([{ id: 'e1' }]);
      expect(await eventsOf('marubeni-2024')).toEqual([]);
      expect((await send('GET', PROGRAM)).body.version).toBe(1);
    });
  });

  describe('an upload', () => {
    const oneReading = (number, kwh) => `supply_point,start,kwh\n${site(number)},2024-07-01T00:00,${kwh}\n`;
    const manySites = (first) => readingsOf(...Array.from({ length: 3000 }, (_, index) => site(first + index)));

    it('is refused whole for a bad row, early or late', async () => {
      const csv = manySites(1000);
      expect(await upload(csv.replace(',10,', ',ten,'))).toEqual(problem(422, 'line 2, column 00:00: "ten"'));
      expect(await upload(`${csv}\n${csv.split('\n')[1].replace(',10,', ',11,')}`)).toEqual(
        problem(422, `line 45002: ${site(1000)} has 11 kWh at 2024-07-10T00:00+09:00, but line 2 gives 10 kWh`),
      );
      expect(await storedDays(1000)).toEqual([]);
      expect(await runSql(platform.databaseUrl, 'SELECT FROM meter_ingestion.upload_batches')).toEqual([]);
    });

    it('that breaks off is not taken for a shorter file', async () => {
      const headers = { authorization: `Bearer ${platform.adminKey}`, 'content-type': 'text/csv' };
      const sending = request(`${platform.url}/v1/readings`, { method: 'POST', headers });
      // More than the sockets on the way can buffer, so the service has begun to read it.
      await new Promise((resolve) => sending.write(`${manySites(5000)}\n`, resolve));
      await once(sending.destroy(), 'error');

      await upload(manySites(9000));
      expect(await storedDays(9000)).toHaveLength(15);
      expect(await storedDays(5000)).toEqual([]);
    });

    it('counts once under its idempotency key', async () => {
      const key = { 'idempotency-key': 'k1' };
      const first = await upload(oneReading(20, '1'), '', key);
      await upload(oneReading(20, '2'));

      expect((await upload(oneReading(20, '1'), '', key)).body.id).toBe(first.body.id);
      expect(await upload(oneReading(20, '3'), '', key)).toEqual(problem(409, 'has this key, and other content'));
      expect((await storedDays(20))[0].kwh.slice(0, 2)).toEqual(['2', null]);
    });

    it('of a lower rank does not replace a confirmed value', async () => {
      await upload(oneReading(21, '1'), '?rank=confirmed');
      await upload(oneReading(21, '2'), '?revision=9');
      expect((await storedDays(21))[0].kwh[0]).toBe('1');
    });

    it('that is held changes nothing until it is accepted', async () => {
      const { body } = await upload(oneReading(22, '1'), '?hold=true');
      expect(await storedDays(22)).toEqual([]);
      await send('POST', '/v1/uploads/accept', { uploadIds: [body.id] });
      expect(await storedDays(22)).toHaveLength(1);
    });
  });

  it('ends a list at a cursor beyond its last item', async () => {
    expect((await send('GET', `${PROGRAM}/events?after=999999999999`)).body).toEqual({ items: [], next: null });
  });

  it('keeps mail where no SMTP server is configured, and does not call it sent', async () => {
    await platform.catchUp();
    expect((await send('GET', '/v1/deliveries')).body.items).toMatchObject([
      {
        to: 'one@example.com',
        status: 'kept',
        sentAt: null,
        notice: { text: expect.stringContaining('17:00～18:00') },
      },
    ]);
  });
});
