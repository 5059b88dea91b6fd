import { SIGN_UP } from '#fixtures';
import { TestLedger } from '../support/ledger';

const USAGE = {
  '2021-02': ['2021-02-01', '2021-02-09'],
  '2021-03': ['2021-02-10', '2021-03-09'],
  '2021-04': ['2021-03-10', '2021-04-09'],
  '2021-05': ['2021-04-10', '2021-05-09'],
  '2021-06': ['2021-05-10', '2021-06-09'],
};
const MONTHS = Object.keys(USAGE);

const offer = (endsOn = null, more = {}) => ({
  [SIGN_UP]: { standing: { spans: [{ startsOn: '2021-02-01', endsOn }], end: null }, ...more },
});
const newContract = (fields?) =>
  new TestLedger({ startsOn: '2021-02-01', today: '2021-06-12', involvements: offer(), ...fields });

function bill(ledger, month, charges?) {
  const [usageFrom, usageThrough] = USAGE[month];
  return ledger.bill(month, { usageFrom, usageThrough, basicCharge: '858.99', ...charges }).join();
}

it('gives back the basic charge, rounded down, for three usage periods (§4)', () => {
  const ledger = newContract();
  expect(MONTHS.map((month) => bill(ledger, month))).toEqual(['858', '858', '858', '', '']);
});

it('counts usage periods by their dates, in whatever order the bills come', () => {
  const ledger = newContract();
  expect(MONTHS.toReversed().map((month) => bill(ledger, month))).toEqual(['', '', '858', '858', '858']);
});

it('asks for the first bill where the dates alone leave the count open', () => {
  const ledger = newContract({ startsOn: '2021-02-09' });
  expect(() => bill(ledger, '2021-05')).toThrow('no bill covers 2021-02-09, the first day of supply');
  bill(ledger, '2021-02', { usageFrom: '2021-02-09' });
  expect(bill(ledger, '2021-05')).toBe('');
});

it.each([
  ['the basic and energy charges', { energyCharge: '-100', levy: '5000', otherCharges: '300' }, '758, 100 lapsed'],
  ['the minimum charge', { basicCharge: '286', energyCharge: '-200', minimumCharge: '235.84' }, '235, 51 lapsed'],
])('takes %s to zero at most (§4)', (_, charges, line) => {
  expect(bill(newContract(), '2021-02', charges)).toBe(line);
});

it('counts a usage period once where billing has split it', () => {
  const ledger = newContract();
  bill(ledger, '2021-02');
  bill(ledger, '2021-03', { usageThrough: '2021-02-20' });
  bill(ledger, '2021-03', { id: 'rest', usageFrom: '2021-02-21' });
  expect([bill(ledger, '2021-04'), bill(ledger, '2021-05')]).toEqual(['858', '']);
});

it('is given on a last bill too', () => {
  const ledger = newContract({ endsOn: '2021-02-10', involvements: offer('2021-02-10') });
  expect(bill(ledger, '2021-02', { isFinal: true, isProrated: true })).toBe('858');
});

it.each([
  ['a condition fails (§5)', offer('2021-03-10')],
  ['the retailer abolishes it (§6)', offer(null, { schedule: { pauses: [], endsOn: '2021-03-10' } })],
])('ends when %s', (_, involvements) => {
  const ledger = newContract({ involvements });
  expect(MONTHS.slice(0, 3).map((month) => bill(ledger, month))).toEqual(['858', '858', '']);
});

it('becomes a receivable where a condition is found unmet afterwards', () => {
  const ledger = newContract();
  for (const month of MONTHS) bill(ledger, month);
  ledger.on('2021-07-01', { involvements: offer('2021-03-10') });

  expect(ledger.totals()).toEqual({ earned: 1716, discounted: 2574, receivable: 858 });
  expect(ledger.records.credits.at(-1).causes).toEqual(['conditions']);
});

it('goes with its bill when that is voided', () => {
  const ledger = newContract();
  bill(ledger, '2021-02');
  ledger.void('2021-02');
  expect(ledger.totals()).toEqual({});
  expect(bill(ledger, '2021-02', { revision: 2 })).toBe('858');
});

it('after a cut-over goes on counting from the start of supply', () => {
  const ledger = newContract({ involvements: offer(null, { cutOverOn: '2021-04-01' }) });
  expect(MONTHS.slice(1, 4).map((month) => bill(ledger, month))).toEqual(['', '858', '']);
});
