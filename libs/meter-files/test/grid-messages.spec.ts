import { encode } from 'iconv-lite';
import { confirmedMessage, dailyMessage, oneSlotMessage, POINT, zipOf } from '#fixtures';
import { readFile } from './read-file';

const OTHER = '0300000000000000000002';
const [ONE_SLOT, DAILY, CONFIRMED] = [
  'W4011020240724170003000.xml',
  'W4112020240724000001000.xml',
  'W51220202408010200001.xml',
];

async function read(name, xml, options?) {
  const { readings, report } = await readFile(zipOf({ [name]: xml }), options);
  return { ...report, readings: readings.map((reading) => reading.replace(POINT, 'site').replace('2024-07-24T', '')) };
}

it('reads one half hour, with its rank and revision', async () => {
  const xml = oneSlotMessage('20240724', '35', [{ kwh: '120', tag: 'JP06123' }, { site: OTHER }]);
  expect(await read(ONE_SLOT, xml)).toMatchObject({
    rank: 'one-slot',
    revision: 3,
    readings: ['site 17:00 120000'],
    gaps: { slots: 1 },
  });
});

it("adds up a site's meters, and has no value where one of them has none", async () => {
  const meters = (first, second) => [{ kwh: first }, { meter: '2', kwh: second }];
  const xml = dailyMessage('20240724', {
    1: meters('0.25', '0.5'),
    2: meters('0.25'),
    3: [{ kwh: '0.25' }],
    48: [...meters('0', '0'), { kwh: '0' }],
  });
  expect(await read(DAILY, xml)).toMatchObject({
    rank: 'daily',
    revision: 1,
    readings: ['site 00:00 750', 'site 23:30 0'],
  });
});

it('does not take the zero that stands in for a missing value', async () => {
  const xml = oneSlotMessage('20240724', '1', [{ kwh: '0' }]).replace('<JP06122>0', '<JP06122>1');
  expect((await read(ONE_SLOT, xml)).readings).toEqual([]);
});

it("reads confirmed values: the retailer's share under partial supply, and none where none are provided", async () => {
  const xml = confirmedMessage('20240724', [
    { values: [['01', '1.5', '9'], ['02']] },
    { site: OTHER, type: 2, values: [['48', '10', '4']] },
    { site: '0300000000000000000003' },
  ]);
  expect(await read(CONFIRMED, xml)).toMatchObject({
    rank: 'confirmed',
    revision: 2,
    readings: ['site 00:00 1500', `${OTHER} 23:30 4000`],
    otherRows: { first: [{ reason: 'no values are provided for 0300000000000000000003' }] },
  });
});

describe('a message', () => {
  const xml = dailyMessage('20240724', { 35: [{ kwh: '1' }] });

  it.each([
    ['a default namespace', xml.replace('<SBD-MSG', '<SBD-MSG xmlns="urn:a"')],
    ['prefixes', xml.replace(/<\/?/g, '$&n:').replace('SBD-MSG', 'SBD-MSG xmlns:n="urn:a"')],
    ['Shift_JIS', encode(`<?xml version="1.0" encoding="Shift_JIS"?>${xml}`, 'cp932')],
    ['EUC-JP', encode(`<?xml version="1.0" encoding="EUC-JP"?>${xml}`, 'euc-jp')],
    ['UTF-16', encode(`<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf-16')],
  ])('may have %s', async (_, content) => {
    expect((await read(DAILY, content)).readings).toEqual(['site 17:00 1000']);
  });

  it('that has lost its name needs another, or its revision', async () => {
    await expect(read('a.xml', xml)).rejects.toThrow('give revision=NUMBER');
    expect(await read('a.xml', xml, { revision: 7 })).toMatchObject({ rank: 'daily', revision: 7 });
    expect(await read('a.xml', xml, { fileName: DAILY.replace('xml', 'zip') })).toMatchObject({ revision: 1 });
  });

  it("with a bad point can be taken without it, but not as the site's other meters alone", async () => {
    const points = [{ kwh: '1' }, { meter: '2', kwh: 'x' }, { site: OTHER, kwh: '2' }];
    const { readings, badRows } = await read(DAILY, dailyMessage('20240724', { 35: points }), { skipBadRows: true });
    expect([readings, badRows]).toMatchObject([
      [`${OTHER} 17:00 2000`],
      [{ place: expect.stringMatching(/^line \d+, JP06125$/) }],
    ]);
  });

  it.each([
    ['the XML is damaged or cut short', DAILY, xml.slice(0, -30)],
    ['XML with a DOCTYPE is not read', DAILY, `<!DOCTYPE a [<!ENTITY b "1">]>${xml}`],
    ['this XML is "html"', DAILY, '<html><body>Please sign in</body></html>'],
    ['JP06219: "49" is not a slot code', DAILY, dailyMessage('20240724', { 49: [{ kwh: '1' }] })],
    ['JP06116: "2024-02-30" is not a day', DAILY, dailyMessage('20240230', { 1: [{ kwh: '1' }] })],
    ['JPMR00011 lacks its JP06125', DAILY, xml.replace('<JP06125>1</JP06125>', '')],
    ['has both 1 and 2 kWh at 00:00', DAILY, dailyMessage('20240724', { 1: [{ kwh: '1' }, { kwh: '2' }] })],
    ['has the shape of daily values, but its name or its start says confirmed', CONFIRMED, xml],
    ['rank=operator contradicts the file, which says daily', DAILY, xml, { rank: 'operator' }],
  ])('is refused where %s', async (message, name, content, options = {}) => {
    await expect(read(name, content, options)).rejects.toThrow(message);
  });
});
