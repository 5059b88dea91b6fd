import { findShippedProgram } from '#programs';
import { readEventSites } from './event-sites';
import { readEvents } from './events';

const HEADER = 'event_id,date,start,end,direction,unit_price';

async function read(programId, ...rows) {
  const warnings = [];
  const bytes = [Buffer.from([HEADER, ...rows].join('\n'))];
  const events = await readEvents(bytes, findShippedProgram(programId), (warning) => warnings.push(warning));
  return { events, warnings };
}

describe('an events file', () => {
  it('warns once of prices that a fixed price replaces', async () => {
    const { events, warnings } = await read(
      'igrid-summer-2023',
      'e1,2024-07-22,17:00,18:00,down,',
      'e2,2024-07-23,17:00,18:00,down,33',
      'e3,2024-07-24,17:00,18:00,down,30.0',
      'e4,2024-07-25,17:00,24:00,down,5',
    );
    expect(events.map(({ unitPrice }) => unitPrice)).toEqual(['30', '30', '30', '30']);
    expect(warnings).toEqual([expect.stringMatching(/^line 3: .* always pays 30 per kWh, not 33; .* 1 more line/)]);
  });

  it('counts a repeated row once, and warns of an overlap', async () => {
    const row = 'e1,2024-07-24,17:00,18:00,down,33';
    const { events, warnings } = await read(
      'tokyo-gas-2024',
      row,
      row,
      'e2,2024-07-24,17:30,19:00,down,33',
      'e3,2024-07-24,19:00,20:00,down,33',
    );
    expect(events.map(({ id }) => id)).toEqual(['e1', 'e2', 'e3']);
    expect(warnings).toEqual(['line 4: e2 overlaps e1, and both are counted']);
  });

  it.each([
    ['e2,2024-07-24,11:00,12:00,up,5', 'line 3, column direction: tokyo-gas-2024 has only down events, not "up"'],
    ['e2,2024-07-24,11:00,12:00,down,', 'line 3, column unit_price: tokyo-gas-2024 needs a unit price'],
    ['e2,2024-07-24,11:00,12:00,down,-5', 'line 3, column unit_price: "-5" is not a price'],
    ['e2,2024-07-24,23:00,01:00,down,5', 'line 3, end: 01:00 is not after the start'],
    ['e2,2024-07-24,11:15,12:00,down,5', 'line 3, start: "11:15" is not on the half hour'],
    ['e2,2051-07-24,11:00,12:00,down,5', 'line 3, date: 2051-07-24 is outside the holiday table'],
    ['e1,2024-07-24,11:00,12:00,down,5', 'line 3: line 2 gives the id "e1" to another event'],
  ])('refuses %s', async (row, message) => {
    await expect(read('tokyo-gas-2024', 'e1,2024-07-24,17:00,18:00,down,33', row)).rejects.toThrow(message);
  });
});

it('refuses an acceptance of an unknown event', async () => {
  await expect(readEventSites([Buffer.from('event_id,supply_point\ne1,a\ne9,a')], ['e1'])).rejects.toThrow(
    'line 3, column event_id: the events file has no event "e9"',
  );
});
