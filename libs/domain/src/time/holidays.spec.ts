import { readFileSync } from 'node:fs';
import { formatDay, isNationalHoliday, parseDay } from '#domain';
import { describeWith, SHARED } from '#testing';

describeWith(['shared'], 'the holiday table', () => {
  it("agrees with the Cabinet Office's list on every day from 1970 to 2027", () => {
    const official = [...readFileSync(`${SHARED}/data/syukujitsu.csv`, 'latin1').matchAll(/^(\d+)\/(\d+)\/(\d+)/gm)]
      .map(([, year, month, day]) => `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`)
      .filter((date) => date >= '1970');

    const days = Array.from({ length: parseDay('2028-01-01') }, (_, day) => day);
    expect(days.filter(isNationalHoliday).map(formatDay)).toEqual(official);
  });
});
