import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import {
  applyInBulk,
  applyOwn,
  changeProgram,
  commitBills,
  getContract,
  getListLayout,
  LIST_ROWS,
  listApplications,
  listContractBills,
  listMembers,
  listOwnTerms,
  mintMemberToken,
  quoteBills,
  registerContracts,
  registerMembers,
  sendTestMail,
  setBrand,
  voidBills,
} from '#contracts';
import { site } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { billOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const programId = 'tokyo-gas-2024';
const ELIGIBLE = { portalLevel: 'full', hasSmartMeter: true, voltage: 'low' };

describeWith(['postgres'], 'what staff send as files, and what customers ask for themselves', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, addContracts, change, copyProgram, inbox } = retailerOf(platform);
  const send = (route, input, ...lines) =>
    call(route, input, { stream: { mediaType: 'text/csv', bytes: Readable.from([lines.join('\n')]) } });
  const faultsOf = (request) =>
    request.then(
      () => [],
      ({ problem }) => problem.errors.map(({ place }) => place),
    );

  beforeAll(async () => {
    await addContracts([1, 2, 3, 4, 5], ELIGIBLE);
    await addContracts([6]);
  });

  it.each(Object.keys(LIST_ROWS))(
    'has a Japanese heading of its own for each column of %s, and for each value, all in the manual',
    async (list) => {
      const { columns } = await call(getListLayout, { list });
      const words = columns.flatMap(({ heading, choices }) => [heading, ...choices].map(({ ja }) => ja));

      const manual = readFileSync(join(__dirname, '../../docs/list-files.md'), 'utf8');

      expect(words.filter((word) => /^\p{ASCII}*$/u.test(word) || !manual.includes(word))).toEqual([]);
      expect(new Set(columns.map(({ heading }) => heading.ja)).size).toBe(columns.length);
    },
  );

  it('reads Japanese values, and keeps nothing of a dry run', async () => {
    const file = [
      '契約番号,お客様番号,供給地点特定番号,供給開始日,電圧,都道府県,会員区分',
      `c9,k9,${site(9)},2023/4/1,特高,沖縄県,正会員`,
    ];

    expect(await send(registerContracts, { dryRun: 'true' }, ...file)).toMatchObject({ created: 1 });
    await expect(call(getContract, { contractId: 'c9' })).rejects.toThrow('c9');
    await send(registerContracts, {}, ...file);
    expect(await call(getContract, { contractId: 'c9' })).toMatchObject({
      voltage: 'extra-high',
      prefecture: '47',
      portalLevel: 'full',
    });
  });

  it('names the first hundred bad rows, and takes none of the good ones before them', async () => {
    const row = (number, day) => `x${number},k,${site(number + 100)},${day}`;
    const good = Array.from({ length: 5001 }, (_, index) => row(index, '2023-01-01'));
    const bad = Array.from({ length: 150 }, (_, index) => row(6000 + index, 'soon'));
    const faults = await faultsOf(
      send(registerContracts, {}, 'id,customer_id,supply_point,starts_on', ...good, ...bad),
    );

    expect(faults).toHaveLength(100);
    expect(faults[0]).toContain('line 5003');
    await expect(call(getContract, { contractId: 'x0' })).rejects.toThrow('x0');
  });

  it('registers members from a file, and names each unknown contract', async () => {
    const heading = '契約番号,参加開始日,メールアドレス';
    expect(
      await faultsOf(send(registerMembers, { programId }, heading, 'u1,2024/7/1,', 'c1,2024/7/1,', 'u2,2024/7/1,')),
    ).toEqual(['line 2', 'line 4']);

    await send(
      registerMembers,
      { programId, reason: 'moving in' },
      heading,
      'c1,2024/7/1,a@example.com; b@example.com',
    );
    expect((await call(listMembers, { programId })).items).toMatchObject([
      { contractId: 'c1', startsOn: '2024-07-01' },
    ]);
  });

  it('decides a list of applications, tells nobody in a dry run, and does nothing where the outcome has changed', async () => {
    const file = [
      '申込番号,契約番号,規約への同意,会員ID,メールアドレス',
      'a2,c2,はい,login,a@example.com',
      'a6,c6,はい,login,a@example.com',
    ];
    const outcome = { accepted: 1, refused: 1, pending: 0, refusals: [{ contractId: 'c6' }] };

    expect(await send(applyInBulk, { programId, dryRun: 'true' }, ...file)).toMatchObject(outcome);
    await expect(send(applyInBulk, { programId, expectedAccepted: 2 }, ...file)).rejects.toThrow('the number accepted');
    expect(await faultsOf(send(applyInBulk, { programId }, ...file, 'a7,nobody,はい,,', 'a8,c1,はい,,'))).toEqual([
      expect.stringContaining('line 4'),
      expect.stringContaining('line 5'),
    ]);
    expect([await inbox(2), (await call(listApplications, { programId })).items]).toEqual([[], []]);

    for (let round = 0; round < 2; round += 1) {
      expect(await send(applyInBulk, { programId }, ...file)).toMatchObject(outcome);
    }
    expect(await inbox(2)).toMatchObject([{ kind: 'acceptance' }]);
  });

  it('answers a bill of an unknown contract with no discount only if asked, and the same once the contract is known', async () => {
    const body = { bills: [billOf(1, '2024-07'), billOf(20, '2024-07')] };
    await expect(call(quoteBills, { body })).rejects.toThrow('c20');
    await expect(call(commitBills, { body, unknownContracts: 'no-discount', expectedDiscount: '1' })).rejects.toThrow(
      'the sum of the discounts',
    );
    expect((await call(listContractBills, { contractId: 'c1' })).items).toEqual([]);

    const { bills } = await call(commitBills, { body, unknownContracts: 'no-discount', expectedDiscount: '0.0' });
    expect(bills).toMatchObject([{ contractId: 'c1' }, { contractId: null, status: 'committed', discount: '0' }]);
    const mended = { bills: [billOf(20, '2024-07', { contractId: 'c2' })] };
    await expect(call(commitBills, { body: mended })).rejects.toThrow('contractId "c20"');
    await addContracts([20]);
    await platform.catchUp();
    expect((await call(commitBills, { body })).bills).toEqual(bills);

    const reissued = await call(commitBills, { body: { bills: [billOf(20, '2024-07', { revision: 2 })] } });
    expect(reissued.bills).toMatchObject([{ contractId: 'c20', status: 'committed' }]);
    await call(voidBills, { body: { bills: [{ id: 'c20-2024-07', revision: 2, reason: 'wrong' }] } });
    expect((await call(listContractBills, { contractId: 'c20' })).items).toMatchObject([
      { month: '2024-07', status: 'void' },
    ]);
  });

  it('reads a month as Excel leaves it, and refuses sums that are headed as something else', async () => {
    const heading = '請求番号,版,契約番号,請求月,使用開始日,使用最終日,基本料金（円）,電力量料金,再エネ賦課金';
    const row = (month) => `q,1,c5,${month},2024/7/1,2024/7/31,"1,000",0,0`;
    for (const month of ['Jul-24', '2024/7/1', '202407', '2024年7月分']) {
      expect((await send(quoteBills, {}, heading, row(month))).bills).toMatchObject([{ status: 'quoted' }]);
    }
    await expect(send(quoteBills, {}, heading, row('2024/7/15'))).rejects.toThrow('line 2');
    await expect(send(quoteBills, {}, heading.replace('円', '税抜'), row('202407'))).rejects.toThrow('include tax');
    await expect(send(quoteBills, {}, heading.replace('円', '千円'), row('202407'))).rejects.toThrow('in yen');
  });

  it('stops a customer who is refused from applying without end', async () => {
    await copyProgram(programId, 'offered');
    await call(changeProgram, { programId: 'offered', body: { action: 'offer', reason: 'summer' } });
    const { secret } = await call(mintMemberToken, { body: { customerId: 'k6', applicantId: 'login' } });
    const apply = () =>
      platform
        .apiWith(secret)
        .call(applyOwn, { contractId: 'c6', programId: 'offered', body: { emails: ['a@example.com'] } });

    for (let round = 0; round < 3; round += 1) expect(await apply()).toMatchObject({ status: 'refused' });
    await expect(apply()).rejects.toThrow('tomorrow');
    await call(changeProgram, { programId: 'offered', body: { action: 'stop-offering', reason: 'full' } });
  });

  it('lets the holder apply for an offered program, on the terms that she read', async () => {
    const as = async (customerId, applicantId = 'login') =>
      platform.apiWith((await call(mintMemberToken, { body: { customerId, applicantId } })).secret);
    const applying = (api, contractId, version = 1) =>
      api.call(applyOwn, { contractId, programId, body: { emails: ['a@example.com'], expected: { version } } });
    const her = await as('k3');
    expect((await her.call(listOwnTerms, { contractId: 'c3' })).items).toEqual([]);
    await expect(applying(her, 'c3')).rejects.toThrow('takes no application here');

    await call(changeProgram, { programId, body: { action: 'offer', reason: 'summer' } });
    await expect(applying(await as('k3', null), 'c3')).rejects.toThrow('does not say who you are');
    await expect(applying(her, 'c3', 2)).rejects.toThrow('the version of the terms');
    expect(await applying(her, 'c3')).toEqual({ status: 'accepted', startsOn: expect.any(String) });
    expect((await her.call(listOwnTerms, { contractId: 'c3' })).items).toMatchObject([
      { standing: 'member', mayApply: false },
    ]);

    await change(4, 'succession', '2024-07-01', { customerId: 'heir' });
    await expect(applying(await as('k4'), 'c4')).rejects.toThrow(/takes no application here|no contract c4/);
  });

  it.each([
    [{ logo: 'data:image/svg+xml;base64,PHN2Zy8+' }, 'PNG or JPEG'],
    [{ logo: `data:image/png;base64,iVBORw0KGg${'A'.repeat(140_000)}` }, 'at most 100 kB'],
    [{ colour: 'red' }, '#0b6b53'],
    [{ name: { ja: 'a\r\nBcc: b', en: 'a' } }, 'name.ja'],
    [{ programId: 'none' }, 'none'],
    [{ expected: { revision: 3 } }, 'the revision'],
  ])('refuses a bad brand: %#', async (fields, cause) => {
    const body = { name: { ja: 'a', en: 'a' }, contact: { ja: '', en: '' }, ...fields };
    await expect(call(setBrand, { body })).rejects.toThrow(cause);
  });

  it('does not pretend to send a test mail without a server', async () => {
    await expect(call(sendTestMail, { body: { to: 'a@example.com' } })).rejects.toThrow('SMTP_URL');
  });
});
