import { BY_TRANSFER, Energy, paymentFor, savingDaysAward, winnersOf } from '#domain';
import { IGRID } from '#fixtures';
import { findShippedProgram } from '#programs';
import { TestLedger } from '../support/ledger';

const [ranking, subsidy] = findShippedProgram(IGRID).bonuses;

describe('the ranking prize', () => {
  const field = (voltage, ...savings) =>
    savings.map((kwh, index) => ({
      contractId: `${voltage}${index}`,
      customerId: `k${index}`,
      voltage,
      kwh: `${kwh}`,
    }));
  const countdown = (length) => Array.from({ length }, (_, index) => length - index);

  it('goes to the top 10 on high voltage and the top 200 on low', () => {
    const winners = winnersOf(ranking, [...field('high', ...countdown(12)), ...field('low', ...countdown(205))]);
    expect(winners.filter(({ payment, amount }) => payment.method === 'transfer' && amount === '100000')).toHaveLength(
      10,
    );
    expect(winners.filter(({ payment }) => payment.method === 'free-bill').map(({ kwh }) => Number(kwh))).toEqual(
      countdown(205).slice(0, 200),
    );
  });

  it('goes to all who tie at the last place, and to nobody who saved nothing', () => {
    const ranks = winnersOf(ranking, field('high', 9, 9, 8, 7, 6, 5, 4, 3, 2, 1, '1.0', 0.9)).map(({ rank }) => rank);
    expect(ranks).toEqual([1, 1, 3, 4, 5, 6, 7, 8, 9, 10, 10]);
    expect(winnersOf(ranking, field('high', 0.1, 0))).toHaveLength(1);
  });

  it("sums a customer's sites, and gives one prize, to the site that saved most", () => {
    const second = { contractId: 'second', customerId: 'k1', voltage: 'extra-high', kwh: '6.5' };
    expect(winnersOf(ranking, [...field('high', 10, 4), second])).toMatchObject([
      { customerId: 'k1', contractId: 'second', rank: 1, kwh: '10.5' },
      { customerId: 'k0', rank: 2 },
    ]);
  });
});

it('pays a sum that is loaded or entered for a bonus as that bonus is paid', () => {
  const paymentOf = (period, voltage) => paymentFor(findShippedProgram(IGRID), period, voltage);
  expect([paymentOf('ranking-prize', 'high'), paymentOf('ranking-prize', 'low')]).toEqual([BY_TRANSFER, BY_TRANSFER]);
  expect([paymentOf('tokyo-subsidy', 'low').excess, paymentOf('campaign', 'low').excess]).toEqual([
    'carries-over',
    'lapses',
  ]);
});

describe('a free bill', () => {
  const prize = { kind: 'bonus', payment: { method: 'free-bill' } };
  const winner = () => new TestLedger({ today: '2023-10-05' }).earn(IGRID, 'ranking-prize', 0, prize);
  const charges = { energyCharge: '8000', levy: '400' };

  it('is the next one, levy included, while the rewards wait for the one after', () => {
    const ledger = winner().earn(IGRID, 'campaign', 90);
    expect(ledger.bill('2023-10', charges)).toEqual(['8400', '0, 90 carried-over']);
    expect(ledger.bill('2023-11', charges)).toEqual(['90']);
  });

  it('follows a reissue, and passes to the next bill when it is voided', () => {
    const ledger = winner();
    ledger.bill('2023-10', charges);
    expect(ledger.bill('2023-10', { revision: 2, energyCharge: '5000' })).toEqual(['5000']);
    ledger.void('2023-10');
    expect(ledger.bill('2023-11', charges)).toEqual(['8400']);
    expect(ledger.totals()).toEqual({ earned: 8400, discounted: 8400 });
  });

  it('is owed back, or never given, after a clawback', () => {
    const [used, unused] = [winner(), winner()];
    used.bill('2023-10', charges);
    for (const ledger of [used, unused]) ledger.earn(IGRID, 'ranking-prize', 0, { ...prize, payment: BY_TRANSFER });
    expect([used.totals(), unused.bill('2023-10')]).toEqual([{ discounted: 8400, receivable: 8400 }, []]);
  });
});

describe('the Tokyo subsidy (annex 1)', () => {
  const days = (...wh) => wh.map((each) => Energy.of(each, 1));
  const amountFor = (changes?) =>
    savingDaysAward(subsidy, {
      plans: ['suma-den-home'],
      consents: ['tokyo-subsidy'],
      tookPartThroughout: true,
      dailySavings: days(11, 11, 11, 11, 11),
      ...changes,
    })?.amount;

  it('needs five days with more than 0.01 kWh', () => {
    expect([amountFor(), amountFor({ dailySavings: days(10, 900, 900, 900, 900) })]).toEqual(['1000', undefined]);
  });

  it('needs the whole period, and consent to the sharing of data', () => {
    expect([amountFor({ tookPartThroughout: false }), amountFor({ consents: [] })]).toEqual([undefined, undefined]);
  });

  it('is doubled for a site that was on the CO2-free plan throughout', () => {
    expect(amountFor({ plans: ['suma-den-co2-zero'] })).toBe('2000');
    expect(amountFor({ plans: ['suma-den-home', 'suma-den-co2-zero'] })).toBe('1000');
  });
});
