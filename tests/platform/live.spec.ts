import { Readable } from 'node:stream';
import {
  acceptEvent,
  callEvent,
  closePeriods,
  explainResult,
  getClose,
  getReport,
  listMails,
  listSettlementEvents,
  registerContracts,
  registerMembers,
  topics,
  uploadReadings,
} from '#contracts';
import {
  consumeWithConsole,
  describeOnBothTransports,
  describeWith,
  eventually,
  MailServer,
  outputOf,
  produceWithConsole,
  runSql,
  TestPlatform,
} from '#testing';
import { EVENT, readingsOf, site } from '../support/worked-example';

const [TOKYO_GAS, IGRID, SHIZUOKA] = ['tokyo-gas-2024', 'igrid-summer-2023', 'shizuoka-green-2026'];

// One story, told in order: each test goes on from where the one before it ended.
describeOnBothTransports([], 'a month of live programs', (transport) => {
  const smtp = new MailServer();
  beforeAll(() => smtp.start());
  const platform = new TestPlatform(transport, () => ({
    SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
    SMTP_URL: smtp.url,
    SMTP_FROM: 'Setsuden <setsuden@example.com>',
  }));
  afterAll(() => smtp.stop());

  const call = (route, input, options?) => platform.api.call(route, input, options);
  const correct = (number, kwh) =>
    call(uploadReadings, { body: { readings: [{ supplyPoint: site(number), start: '2024-07-24T17:00', kwh }] } });
  const creditsOf = async (programId) =>
    (await call(listSettlementEvents, {})).items.map(({ data }) => data).filter((data) => data.programId === programId);
  const outcomesOf = async (programId) =>
    (await call(getReport, { programId })).results.map(({ supplyPoint, status, kwh }) => [supplyPoint, status, kwh]);

  it('registers contracts and members', async () => {
    const contracts = [1, 2, 3, 4, 5, 6, 7].map((number) => ({
      id: `c${number}`,
      customerId: `customer-${number}`,
      supplyPoint: site(number),
      startsOn: number === 3 ? '2024-07-22' : '2024-01-01',
    }));
    const join = (programId, ...members) =>
      call(registerMembers, {
        programId,
        body: { members: members.map((each) => ({ startsOn: '2024-07-01', ...each })) },
      });

    expect(await call(registerContracts, { body: { contracts } })).toEqual({ created: 7, changed: 0, unchanged: 0 });
    await join(
      TOKYO_GAS,
      { contractId: 'c1', emails: ['one@example.com', 'busy@example.com', 'gone@example.com'] },
      { contractId: 'c2', emails: ['two@example.com'], language: 'en' },
      { contractId: 'c3' },
      { contractId: 'c4', endsOn: '2024-07-24', emails: ['left@example.com'] },
    );
    await join(IGRID, { contractId: 'c5' });
    await join(SHIZUOKA, { contractId: 'c6' }, { contractId: 'c7' });
    expect(await call(registerContracts, { body: { contracts } })).toEqual({ created: 0, changed: 0, unchanged: 7 });
  });

  it("calls those who are members on the event's day, once however often it is asked", async () => {
    smtp.refusals.set('busy@example.com', 451).set('gone@example.com', 550);
    const called = await call(callEvent, { programId: TOKYO_GAS, body: EVENT });

    expect(called.calledSites).toBe(3);
    expect(await call(callEvent, { programId: TOKYO_GAS, body: EVENT })).toEqual(called);
    await call(callEvent, { programId: IGRID, body: { ...EVENT, unitPrice: undefined } });
    await call(callEvent, { programId: SHIZUOKA, body: EVENT });
  });

  it('mails each address in its language, tries a busy mailbox again, and reports only what the server took', async () => {
    const statuses = async () =>
      Object.fromEntries((await call(listMails, {})).items.map(({ to, status }) => [to, status]));
    const settled = { 'one@example.com': 'sent', 'two@example.com': 'sent', 'gone@example.com': 'failed' };
    await eventually(async () => expect(await statuses()).toEqual({ ...settled, 'busy@example.com': 'queued' }));
    smtp.refusals.clear();
    await eventually(async () => expect(await statuses()).toEqual({ ...settled, 'busy@example.com': 'sent' }));

    const mailTo = (address) => smtp.received.find(({ to }) => to[0].address === address);
    expect(smtp.received).toHaveLength(3);
    expect(mailTo('one@example.com').subject).toBe('【節電のお願い】2024年7月24日(水) 17:00～18:00');
    expect(mailTo('one@example.com').text).toContain('1 kWhあたり33円');
    expect(mailTo('two@example.com').text).toContain('33 yen per kWh');
  });

  it('takes an acceptance until the event ends', async () => {
    const accept = (number) => call(acceptEvent, { programId: SHIZUOKA, eventId: 'e1', supplyPoint: site(number) });
    await platform.advanceTo('2024-07-24T17:59');
    await accept(6);
    expect(await outcomesOf(SHIZUOKA)).toEqual([]);

    await platform.advanceTo('2024-07-24T18:00');
    await expect(accept(7)).rejects.toThrow('event e1 has ended');
  });

  it('measures again when the readings come, and never takes a silent meter for zero', async () => {
    await platform.catchUp();
    expect((await outcomesOf(TOKYO_GAS))[0]).toEqual([site(1), 'missing-data', '0']);

    const bytes = Readable.from([readingsOf(...[1, 3, 4, 5, 6, 7].map(site))]);
    await call(uploadReadings, {}, { stream: { mediaType: 'text/csv', bytes } });
    await platform.catchUp();

    expect(await outcomesOf(TOKYO_GAS)).toEqual([
      [site(1), 'measured', '5'],
      [site(2), 'missing-data', '0'],
      [site(3), 'no-baseline', '0'],
    ]);
    expect(await outcomesOf(SHIZUOKA)).toEqual([
      [site(6), 'measured', '5.25'],
      [site(7), 'not-accepted', '0'],
    ]);
  });

  it('explains a result, and keeps the one before it', async () => {
    const explain = (number, revision?) =>
      call(explainResult, { programId: TOKYO_GAS, eventId: 'e1', supplyPoint: site(number), revision });

    expect((await explain(1, 1)).explanation.missingSlots).toContain('2024-07-24T17:00+09:00');
    expect((await explain(3)).explanation.referenceDays.days).toContainEqual(
      expect.objectContaining({ date: '2024-07-21', verdict: 'before-supply' }),
    );
    const text = outputOf(await platform.run('report', '--program', TOKYO_GAS, '--explain', site(1)));
    expect(text).toContain("5.45 → 5: the event's kWh, rounded down to 1.");
    expect(text).toContain('reward for 2024-07 (open)');
  });

  it('posts nothing before the period has ended and is closed', async () => {
    await expect(call(closePeriods, { programId: TOKYO_GAS, body: { periods: ['2024-07'] } })).rejects.toThrow(
      'periods[0]: 2024-07 has not ended yet',
    );
    await platform.advanceTo('2024-08-01T00:00');
    await platform.catchUp();
    expect((await call(listSettlementEvents, {})).items).toEqual([]);
  });

  it('counts a reading that was accepted just before the close, and credits billing once', async () => {
    const close = () => call(closePeriods, { programId: TOKYO_GAS, body: { periods: ['2024-07'] } });
    await correct(1, '6.25');
    const { id } = await close();
    await platform.catchUp();

    const closed = { id, status: 'closed', credits: 1, amount: '198', tax: '19' };
    expect(await call(getClose, { programId: TOKYO_GAS, closeId: id })).toMatchObject(closed);
    expect(await close()).toMatchObject(closed);
    expect(await creditsOf(TOKYO_GAS)).toEqual([
      {
        creditId: expect.any(String),
        programId: TOKYO_GAS,
        contractId: 'c1',
        supplyPoint: site(1),
        period: '2024-07',
        revision: 1,
        kwh: '6',
        amount: '198',
        tax: '19',
        unit: 'JPY',
        imported: false,
      },
    ]);
  });

  it('shows a correction that came too late to pay, and moves no money', async () => {
    await correct(1, '2.25');
    await platform.catchUp();

    expect((await call(getReport, { programId: TOKYO_GAS })).rewards).toMatchObject([
      { amount: '198', isSettled: true, recomputed: { kwh: '10', amount: '330', tax: '33' } },
    ]);
    expect(await creditsOf(TOKYO_GAS)).toHaveLength(1);
  });

  it('posts the difference where the program takes corrections at any time', async () => {
    await call(closePeriods, { programId: IGRID, body: { periods: ['2024-07-24'] } });
    await platform.catchUp();
    const { next } = await call(listSettlementEvents, {});
    await correct(5, '9.25');
    await platform.catchUp();

    const first = { revision: 1, kwh: '6.1', amount: '183' };
    const difference = { revision: 2, kwh: '-2', amount: '-60' };
    expect(await creditsOf(IGRID)).toMatchObject([first, difference]);
    expect((await call(listSettlementEvents, { after: next })).items).toMatchObject([{ data: difference }]);
    expect((await call(getReport, { programId: IGRID })).rewards).toMatchObject([{ kwh: '4.1', amount: '123' }]);
  });

  it('lets nobody edit the ledger', async () => {
    await expect(runSql(platform.databaseUrl, 'UPDATE settlement.credits SET amount = 0')).rejects.toThrow(
      'append-only',
    );
  });

  if (transport === 'kafka') {
    describeWith(['kafka-tools'], "readings from the retailer's own producer", () => {
      const publish = (messages, codec?) => produceWithConsole(platform.topicName(topics.readings), messages, codec);
      const reading = (kwh) => ({ readings: [{ supplyPoint: site(6), start: '2024-07-24T17:00', kwh }] });

      it.each([
        ['gzip', '1.5', '11'],
        ['snappy', '2.5', '10'],
        ['lz4', '3.5', '9'],
        ['zstd', '4.5', '8'],
      ])('are taken when compressed with %s', async (codec, kwh, saved) => {
        // Padded, because a codec stores as it is what it cannot shrink.
        await publish([JSON.stringify(reading(kwh)) + ' '.repeat(100_000)], codec);
        await platform.catchUp();
        expect((await outcomesOf(SHIZUOKA))[0]).toEqual([site(6), 'measured', saved]);
      });

      it('are answered on the rejection topic where they are bad, and hold up no others', async () => {
        const cloudEvent = { specversion: '1.0', id: '1', source: 'backend', type: 'readings', data: reading('5.5') };
        await publish(['not JSON', JSON.stringify(reading(1.5)), JSON.stringify(cloudEvent)]);
        await platform.catchUp();

        const rejections = await consumeWithConsole(platform.topicName(topics.readingRejections));
        expect(rejections.map((line) => JSON.parse(line).data.reason).sort()).toEqual([
          expect.stringContaining('readings[0].kwh: expected a decimal in a string'),
          expect.stringContaining('this is not JSON'),
        ]);
        expect((await outcomesOf(SHIZUOKA))[0]).toEqual([site(6), 'measured', '7']);
      });
    });
  }
});
