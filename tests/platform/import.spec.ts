import { getSiteReadings, listPrograms, listSettlementEvents, publishProgram, uploadReadings } from '#contracts';
import { EVENTS, EVENTS_HEADER, readingsOf, site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, outputOf, reportLines, Scratch, setsuden, TestPlatform } from '#testing';

const MEMBERS_HEADER = 'contract_id,customer_id,supply_point,supply_start,supply_end,member_start,member_end,exporting';

describeWith(['postgres'], 'setsuden import', () => {
  const platform = new TestPlatform('embedded');
  const scratch = new Scratch();

  /** Each test has a program and sites of its own. */
  const programFile = (id, original = 'tokyo-gas-2024') =>
    scratch.file(`${id}.json`, JSON.stringify({ ...findShippedProgram(original), id }));
  const readingsFile = (...numbers) => scratch.file(`readings-${numbers[0]}.csv`, readingsOf(...numbers.map(site)));
  const flags = (files) =>
    Object.entries({ events: EVENTS, ...files }).flatMap(([name, path]) => [`--${name}`, path].flat());
  const reportOf = async (id) => outputOf(await platform.run('report', '--program', id, '--json'));
  const creditsOf = async (id) =>
    (await platform.api.call(listSettlementEvents, { limit: 1000 })).items
      .map(({ data }) => data)
      .filter(({ programId }) => programId === id);

  it('gives what settle gives, with acceptances, and with readings from standard input', async () => {
    const program = programFile('accepting', 'shizuoka-green-2026');
    const acceptances = scratch.file('accepted.csv', 'event_id,supply_point', `e1,${site(2)}`);
    const files = flags({ program, readings: '-', acceptances });
    const csv = readingsOf(site(1), site(2));

    outputOf(await platform.start('import', ...files).finish(csv));
    const settled = reportLines(outputOf(await platform.start('settle', ...files, '--json').finish(csv)));

    expect(settled).toContain(`${site(1)} e1 not-accepted [] 0 kWh`);
    expect(reportLines(await reportOf('accepting'))).toEqual(settled);
  });

  it('credits nothing until --close, and after a correction only the difference', async () => {
    const [program, readings] = [programFile('closing'), readingsFile(10)];
    const correction = scratch.file('correction.csv', 'supply_point,start,kwh', `${site(10)},2024-07-24T17:00,6.25`);

    outputOf(await platform.run('import', ...flags({ program, readings })));
    expect(await creditsOf('closing')).toEqual([]);
    outputOf(await platform.run('import', ...flags({ program: 'closing', readings }), '--close'));
    outputOf(await platform.run('import', ...flags({ program, readings: [readings, correction] }), '--close'));

    expect(await creditsOf('closing')).toMatchObject([
      { revision: 1, amount: '165', tax: '16', imported: true },
      { revision: 2, amount: '33', tax: '3', imported: true },
    ]);
  });

  it('takes a wrong file back, and stores nothing that a later file of the same import overrules', async () => {
    const [program, readings] = [programFile('undoing', 'igrid-summer-2023'), readingsFile(15)];
    const wrong = scratch.file('wrong.csv', 'supply_point,start,kwh', `${site(15)},2024-07-24T17:00,1.25`);
    const run = (...files) => platform.run('import', ...flags({ program, readings: files }), '--close');

    await run(readings);
    expect((await run(readings, wrong)).stderr).toContain('1 reading replaced other values');
    expect((await run(readings, wrong)).stdout).toContain('721 readings, 0 of them new or changed');
    await run(readings);

    expect((await creditsOf('undoing')).map(({ amount }) => amount)).toEqual(['183', '180', '-180']);
  });

  it('warns of all that makes its report differ from settle, and of the rules that history breaks', async () => {
    const [program, readings] = [programFile('warned'), readingsFile(16, 17)];
    outputOf(await platform.run('import', ...flags({ program, readings })));
    const confirmed = { readings: [{ supplyPoint: site(16), start: '2024-07-24T17:00', kwh: '1' }] };
    await platform.api.call(uploadReadings, { rank: 'confirmed', body: confirmed });
    const renamed = { ...findShippedProgram('tokyo-gas-2024'), id: 'warned', name: { ja: '新', en: 'New' } };
    await platform.api.call(publishProgram, { programId: 'warned', body: renamed });

    const events = scratch.file(
      'odd.csv',
      EVENTS_HEADER,
      'e1,2024-07-24,17:00,18:00,down,33',
      'e2,2050-10-03,17:00,18:00,down,33',
    );
    const calls = scratch.file('one-call.csv', 'event_id,supply_point', `e1,${site(16)}`);
    const { stderr } = await platform.run('import', ...flags({ program: 'warned', readings, events, calls }));

    expect(stderr).toContain('odd.csv, line 3: events are called in the months');
    expect(stderr).toContain('1 reading did not replace other values, which have a higher rank');
    expect(stderr).toContain('left 1 event under older rules than version 2');
    expect(stderr).toContain('event e2 lies in the future');
    expect(stderr).toContain('made 1 call to these events that these files lack');
  });

  it('speaks Japanese, and has the platform refuse in it', async () => {
    const run = (...args) => platform.run(...args, '--language', 'ja');
    const files = { program: programFile('japanese'), readings: readingsFile(18) };
    const events = (price) => scratch.file('short.csv', EVENTS_HEADER, `e1,2024-07-24,17:00,17:30,down,${price}`);

    const imported = await run('import', ...flags({ ...files, events: events(33) }), '--close');
    const refused = await run('import', ...flags({ ...files, events: events(34) }));
    const report = await run('report', '--program', 'japanese');

    expect(outputOf(imported)).toContain('30分値: 720件（うち新規・変更 720件）');
    expect(imported.stdout).toContain('1件を計上しました（特典165円、消費税16円）');
    expect(imported.stderr).toContain('short.csv、2行目: 規則に合わない節電要請ですが');
    expect(refused.stderr).toMatch(/^エラー: .*short\.csv、2行目: .*すでに登録されています/m);
    expect(outputOf(report)).toMatch(/2024-07 +5 +165円 +16円 +確定\n/);
    expect(imported.stdout + imported.stderr + refused.stderr + report.stdout).not.toMatch(/[a-z]{2} [a-z]{2}/);
    expect(outputOf(await run('report', '--program', 'japanese', '--json'))).toBe(await reportOf('japanese'));
  });

  it('calls the members of the day, and credits the contract of that day', async () => {
    const members = scratch.file(
      'members.csv',
      MEMBERS_HEADER,
      `stayed,k1,${site(20)},2024-01-01,,,,`,
      `left,k2,${site(21)},2024-01-01,,,2024-07-24,`,
      `moved-out,k3,${site(22)},2024-01-01,2024-07-22,,,`,
      `moved-in,k4,${site(22)},2024-07-22,,,,false`,
    );
    const files = flags({ program: programFile('members'), readings: readingsFile(20, 21, 22), members });
    const { stderr } = await platform.run('import', ...files, '--close');

    expect(stderr).toContain(`1 site with readings, but with no call in these files, such as ${site(21)}`);
    expect(JSON.parse(await reportOf('members')).results).toMatchObject([
      { supplyPoint: site(20), status: 'measured' },
      { supplyPoint: site(22), status: 'no-baseline' },
    ]);
    expect(await creditsOf('members')).toMatchObject([{ contractId: 'stayed', amount: '165' }]);
  });

  it('follows a calls file, and only warns where it names no member', async () => {
    const files = flags({
      program: programFile('calls'),
      readings: readingsFile(30, 31),
      events: scratch.file(
        'two.csv',
        EVENTS_HEADER,
        'e0,2024-07-23,17:00,18:00,down,1',
        'e1,2024-07-24,17:00,18:00,down,33',
      ),
      members: scratch.file('late.csv', MEMBERS_HEADER, `late,k5,${site(30)},2024-01-01,,2024-08-01,,`),
      calls: scratch.file('calls.csv', 'event_id,supply_point', `e1,${site(30)}`, `e0,${site(31)}`, `e1,${site(31)}`),
    });
    const { stderr } = await platform.run('import', ...files);
    const { results } = JSON.parse(await reportOf('calls'));

    expect(stderr).toContain('1 call went to no member of that day');
    expect(stderr).toContain('1 site called on a day without a contract');
    expect(results.map(({ baselineDays }) => baselineDays.includes('2024-07-23'))).toEqual([true, false, false]);
  });

  it('finishes when it is run again after being killed, and credits each site once', async () => {
    const numbers = Array.from({ length: 300 }, (_, index) => 1000 + index);
    const files = flags({ program: programFile('killed'), readings: readingsFile(...numbers) });

    for (const reached of ['300 members', '300 calls']) {
      const command = platform.start('import', ...files, '--close');
      await eventually(() => expect(command.stdout).toContain(reached));
      command.child.kill('SIGKILL');
      await command.outcome;
    }
    outputOf(await platform.run('import', ...files, '--close'));

    const credits = await creditsOf('killed');
    expect(credits.map(({ supplyPoint, amount }) => [supplyPoint, amount]).sort()).toEqual(
      numbers.map((number) => [site(number), '165']),
    );
  });

  describe('of bad files', () => {
    const long = (...rows) => scratch.file('long.csv', 'supply_point,start,kwh', ...rows);
    const members = (...rows) => scratch.file('bad-members.csv', MEMBERS_HEADER, ...rows);

    beforeAll(async () => {
      const held = members(`held,k6,${site(41)},2024-01-01,,,,`);
      outputOf(
        await platform.run('import', ...flags({ program: programFile('held'), readings: long(), members: held })),
      );
    });

    it.each([
      [
        'long.csv, line 2, column supply_point: "a" is not a supply point',
        () => ({ more: long('a,2024-07-01T00:00,1') }),
      ],
      [
        `long.csv, line 3: ${site(40)} has 2 kWh at 2024-07-01T00:00+09:00, but line 2 gives 1 kWh`,
        () => ({ more: long(`${site(40)},2024-07-01T00:00,1`, `${site(40)},2024-07-01T00:00,2`) }),
      ],
      [
        'moved.csv, line 2: event e1 is on record with start "17:00"',
        () => ({
          program: 'held',
          events: scratch.file('moved.csv', EVENTS_HEADER, 'e1,2024-07-24,16:00,18:00,down,33'),
        }),
      ],
      [
        'bad-members.csv, line 3: contract held is on record with startsOn "2024-01-01"',
        () => ({ members: members(`new,k7,${site(40)},2024-01-01,,,,`, `held,k6,${site(41)},2023-01-01,,,,`) }),
      ],
      [
        'bad-members.csv, line 3: the contract on line 2 supplies',
        () => ({ members: members(`a,k7,${site(40)},2024-01-01,,,,`, `b,k8,${site(40)},2024-02-01,,,,`) }),
      ],
      [
        'bad-members.csv, line 2, column supply_end: must be after',
        () => ({ members: members(`a,k7,${site(40)},2024-01-01,2023-01-01,,,`) }),
      ],
      [
        'early.csv, line 2: 1969-12-06 is outside the holiday table',
        () => ({ events: scratch.file('early.csv', EVENTS_HEADER, 'e1,1970-01-05,17:00,18:00,down,33') }),
      ],
      ["the platform's held has other rules", () => ({ program: programFile('held', 'marubeni-2024') })],
      ['--program: "unknown" is neither a file nor one of the platform', () => ({ program: 'unknown' })],
    ])('says "%s", and changes nothing', async (message, makeFiles) => {
      const { more = [], ...files } = makeFiles();
      const readings = [readingsFile(40), more].flat();
      const outcome = await platform.run('import', ...flags({ program: programFile('refused'), readings, ...files }));
      await platform.catchUp();

      expect(outcome).toEqual({ exitCode: 1, stdout: '', stderr: expect.stringContaining(message) });
      const days = await platform.api.call(getSiteReadings, {
        supplyPoint: site(40),
        from: '2024-07-01',
        to: '2024-07-31',
      });
      expect(days.items).toEqual([]);
      expect(JSON.stringify(await platform.api.call(listPrograms, {}))).not.toContain('refused');
    });
  });

  it.each([
    ['an API key is needed', []],
    ['the key or token is unknown, expired or revoked', ['--api-key', 'wrong']],
  ])('and report say: %s', async (message, key) => {
    const outcome = await setsuden('report', '--program', 'held', '--url', platform.url, ...key, '--json');
    expect(outcome).toEqual({ exitCode: 1, stdout: '', stderr: expect.stringContaining(message) });
  });
});
