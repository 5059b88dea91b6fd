import { awaitsTransfer, recordPaid, recordReturned, sendToBank, writeOff } from '#domain';
import { billFor, IGRID, MARUBENI, SHIZUOKA, SIGN_UP, TOKYO_GAS } from '#fixtures';
import { TestLedger } from '../support/ledger';

const awaitsBank = (ledger) => ledger.edit((book) => book.credits.some((credit) => awaitsTransfer(book, credit)));

describe('Tokyo Gas', () => {
  const july = (fields?) => new TestLedger(fields).earn(TOKYO_GAS, '2024-07', 3000, { tax: 300 });

  it.each([
    [1, [[], ['3300'], []]],
    [2, [[], [], ['3300']]],
    [null, [[], [], ['3300']]],
  ])('with the meter read on day %s discounts August, September and October by %j (Art. 10)', (meteringDay, lines) => {
    const ledger = july({ meteringDay });
    expect(['2024-08', '2024-09', '2024-10'].map((month) => ledger.bill(month))).toEqual(lines);
  });

  it('takes the next bill where its own has gone out, even if that is reissued', () => {
    const ledger = new TestLedger();
    ledger.bill('2024-09');
    ledger.earn(TOKYO_GAS, '2024-07', 3000);
    expect([ledger.bill('2024-09', { revision: 2 }), ledger.bill('2024-10')]).toEqual([[], ['3000']]);
  });

  it('may take a bill to zero, but pays all by transfer where it would go below (Art. 10)', () => {
    expect(july().bill('2024-09', { energyCharge: '3000', levy: '300' })).toEqual(['3300']);

    const ledger = july();
    expect(ledger.bill('2024-09', { energyCharge: '2999.99', levy: '300' })).toEqual(['0, 3300 by-transfer']);
    expect([ledger.bill('2024-10'), awaitsBank(ledger)]).toEqual([[], true]);
  });

  it('discounts a larger reissue in place of the transfer, but never once the bank has had it', () => {
    const [early, sent, returned] = [july(), july(), july()];
    for (const ledger of [early, sent, returned]) ledger.bill('2024-09', { energyCharge: '1' });
    for (const ledger of [sent, returned]) ledger.edit((book) => sendToBank(book.credit(1)));
    returned.edit((book) => recordReturned(book, book.credit(1), 'p1'));

    expect([early, sent, returned].map((ledger) => ledger.bill('2024-09', { revision: 2 }))).toEqual([
      ['3300'],
      [],
      [],
    ]);
    expect([early, sent, returned].map(awaitsBank)).toEqual([false, false, true]);
  });

  it('owes again what comes back after it was paid', () => {
    const ledger = july();
    ledger.bill('2024-09', { energyCharge: '1' });
    ledger.edit((book) => recordPaid(book, book.credit(1), 'p1', book.credit(1).open.total));
    expect(ledger.totals()).toEqual({ earned: 3300, paidOut: 3300 });
    ledger.edit((book) => recordReturned(book, book.credit(1), 'p1'));
    expect(ledger.totals()).toEqual({ earned: 3300, outstanding: 3300 });
  });

  it('stays with the bank for a second batch when the first comes back', () => {
    const ledger = july();
    ledger.edit((book) => {
      recordPaid(book, book.credit(1), 'p1', book.credit(1).tax);
      sendToBank(book.credit(1));
      recordReturned(book, book.credit(1), 'p1');
    });
    expect(ledger.records.credits[0].bank).toBe('pending');
  });

  describe('after a cancellation (Art. 14)', () => {
    const last = { usageThrough: '2024-09-19', isFinal: true, isProrated: true };

    it('is zero without a bill for the month', () => {
      const ledger = july({ endsOn: '2024-08-20' });
      ledger.bill('2024-08', { ...last, usageThrough: '2024-08-19' });
      expect(ledger.totals()).toEqual({ earned: 3300, lapsed: 3300 });
    });

    it('is zero on a prorated bill, however small, and is not transferred', () => {
      const ledger = july({ endsOn: '2024-09-20' });
      expect(ledger.bill('2024-09', { ...last, energyCharge: '1' })).toEqual(['0, 3300 forfeited']);
      expect(ledger.totals()).toEqual({ earned: 3300, lapsed: 3300 });
    });

    it('is paid on a last bill that is whole, and on one that is prorated for another reason', () => {
      expect(july({ endsOn: '2024-10-01' }).bill('2024-09', { isFinal: true })).toEqual(['3300']);
      expect(july().bill('2024-09', { isProrated: true })).toEqual(['3300']);
    });

    it('is paid after all where a later bill shows that supply went on', () => {
      const ledger = july();
      ledger.bill('2024-08', { ...last, usageThrough: '2024-08-15' });
      expect(ledger.totals()).toEqual({ earned: 3300, lapsed: 3300 });
      expect(ledger.bill('2024-09')).toEqual(['3300']);
    });

    it('is transferred where it comes after a whole last bill of its month', () => {
      const ledger = new TestLedger({ endsOn: '2024-10-01', today: '2024-10-02' });
      ledger.bill('2024-09', { isFinal: true });
      expect(awaitsBank(ledger.earn(TOKYO_GAS, '2024-07', 3000))).toBe(true);
    });
  });

  it('is held by an objection, and takes the next bill after it', () => {
    const ledger = july({ involvements: { [TOKYO_GAS]: { heldPeriods: ['2024-07'] } } });
    expect(ledger.bill('2024-09')).toEqual(['0, 3300 held']);
    expect(ledger.on('2024-10-20', { involvements: {} }).bill('2024-10')).toEqual(['3300']);
  });
});

describe('Marubeni', () => {
  const july = () => new TestLedger().earn(MARUBENI, '2024-07', 5000);

  it('takes bills from month + 2 to zero at most, until it is used (Art. 4)', () => {
    const ledger = july();
    const bills = ['2024-08', '2024-09', '2024-10', '2024-11', '2024-12'];
    expect(bills.map((month) => ledger.bill(month, { energyCharge: '1900.5', levy: '100' }))).toEqual([
      [],
      ['2000, 3000 carried-over'],
      ['2000, 1000 carried-over'],
      ['1000'],
      [],
    ]);
  });

  it('finds no room on a bill that is already below zero', () => {
    expect(july().bill('2024-09', { energyCharge: '100', otherCharges: '-500' })).toEqual(['0, 5000 carried-over']);
  });

  it('forfeits the rest when the contract ends (Art. 4), and has it back if the end is retracted', () => {
    const ledger = july();
    ledger.bill('2024-09', { energyCharge: '2000' });
    expect(ledger.on('2024-10-19', { endsOn: '2024-10-20' }).totals()).toMatchObject({ outstanding: 3000 });
    expect(ledger.on('2024-10-20').totals()).toEqual({ earned: 5000, discounted: 2000, lapsed: 3000 });
    expect(ledger.on('2024-10-21', { endsOn: null }).totals()).toMatchObject({ outstanding: 3000 });
  });

  it('keeps the discount of a bill that is reissued after the end', () => {
    const ledger = july();
    ledger.bill('2024-09', { energyCharge: '2000' });
    ledger.on('2024-11-01', { endsOn: '2024-10-20' }).bill('2024-09', { revision: 2, energyCharge: '2500' });
    expect(ledger.totals()).toEqual({ earned: 5000, discounted: 2500, lapsed: 2500 });
  });

  it('does not take the next bill for the replacement of a void one that ran a day too long', () => {
    const ledger = new TestLedger();
    ledger.bill('2024-09', { usageThrough: '2024-10-01' });
    ledger.void('2024-09');
    expect(ledger.earn(MARUBENI, '2024-08', 3000).bill('2024-10')).toEqual(['3000']);
  });

  it('frees the credit of a void bill for the next, or for its replacement under another id', () => {
    const [next, replaced] = [july(), july()];
    for (const ledger of [next, replaced]) {
      ledger.bill('2024-09');
      ledger.void('2024-09');
    }
    expect([next.bill('2024-10'), replaced.bill('2024-09', { id: 'other' })]).toEqual([['5000'], ['5000']]);
    expect(() => replaced.bill('2024-09', { id: 'third' })).toThrow(
      'bill other already covers 2024-09-01 to 2024-09-30',
    );
  });
});

describe('i-Grid', () => {
  const member = (end = null) => ({
    [IGRID]: { standing: { spans: [{ startsOn: '2023-07-18', endsOn: end?.on ?? null }], end } },
  });
  const campaign = (end?) =>
    new TestLedger({ today: '2023-10-05', involvements: member(end) }).earn(IGRID, 'campaign', 900);
  const small = { basicCharge: '300', energyCharge: '400', levy: '250' };

  it('comes off the next bill once, spares the levy, and lets the excess lapse (§7)', () => {
    const ledger = campaign();
    expect([ledger.bill('2023-10', small), ledger.bill('2023-11')]).toEqual([['700, 200 lapsed'], []]);
    expect(ledger.bill('2023-10', { revision: 2 })).toEqual(['900']);
    expect(ledger.totals()).toEqual({ earned: 900, discounted: 900 });
  });

  it('does not take an old bill, sent late, for the next one', () => {
    expect(campaign().bill('2023-08')).toEqual([]);
  });

  it.each([
    ['broken-condition', ['0, 900 forfeited']],
    ['withdrawal', ['900']],
  ])('after a membership ends by %s before the bill gives %j (§4)', (cause, lines) => {
    expect(campaign({ on: '2023-10-08', cause }).on('2023-10-10').bill('2023-10')).toEqual(lines);
  });

  it('takes a correction from what lapsed before it asks for anything back', () => {
    const ledger = campaign();
    ledger.bill('2023-10', small);
    expect(ledger.earn(IGRID, 'campaign', -150).totals()).toEqual({ earned: 750, discounted: 700, lapsed: 50 });
    expect(ledger.earn(IGRID, 'campaign', -150).totals()).toEqual({ earned: 600, discounted: 700, receivable: 100 });
  });

  it('comes back to the same figures when a correction is undone, and a reissue nets it', () => {
    const ledger = campaign();
    ledger.bill('2023-10', small);
    ledger.earn(IGRID, 'campaign', -150).earn(IGRID, 'campaign', 150);
    expect(ledger.totals()).toEqual({ earned: 900, discounted: 700, lapsed: 200 });
    expect(ledger.earn(IGRID, 'campaign', -50).bill('2023-10', { revision: 2 })).toEqual(['850']);
    expect(ledger.totals()).toEqual({ earned: 850, discounted: 850 });
  });

  it('neither asks back what was written off, nor pays again what was forgiven', () => {
    const [unpaid, forgiven] = [campaign(), campaign()];
    forgiven.bill('2023-10');
    forgiven.earn(IGRID, 'campaign', -900);
    for (const ledger of [unpaid, forgiven]) {
      ledger.edit((book) => writeOff(book, { programId: IGRID, period: 'campaign' }, 'a1'));
    }

    expect(unpaid.earn(IGRID, 'campaign', -150).totals()).toEqual({ earned: 750, lapsed: 750 });
    expect(forgiven.bill('2023-10', { revision: 2 })).toEqual(['900']);
    expect(forgiven.earn(IGRID, 'campaign', 1000).totals()).toEqual({
      earned: 1000,
      discounted: 900,
      outstanding: 100,
    });
  });
});

describe("Shizuoka's points", () => {
  it('are granted at once, less what is owed back, and change no bill', () => {
    const ledger = new TestLedger().earn(SHIZUOKA, '2024-07-24', 18).earn(SHIZUOKA, '2024-07-24', -5);
    expect(ledger.totals()).toEqual({ earned: 13, granted: 18, receivable: 5 });
    expect(ledger.earn(SHIZUOKA, '2024-07-25', 7).totals()).toEqual({ earned: 20, granted: 20 });
    expect(ledger.bill('2024-09')).toEqual([]);
  });
});

describe('several credits on one bill', () => {
  it('go in the order in which the customer loses least, and the oldest first', () => {
    const standing = { spans: [{ startsOn: '2024-09-01', endsOn: null }], end: null };
    const lines = new TestLedger({ startsOn: '2024-09-01', involvements: { [SIGN_UP]: { standing } } })
      .earn(MARUBENI, '2024-07', 500)
      .earn(MARUBENI, '2024-06', 500)
      .earn(TOKYO_GAS, '2024-07', 500)
      .earn(IGRID, 'campaign', 500)
      .commit(billFor('2024-09', { basicCharge: '500', energyCharge: '1700' }));

    expect(lines.map(({ programId, period, discount }) => [programId, period, Number(discount.total)])).toEqual([
      [SIGN_UP, '2024-09', 500],
      [IGRID, 'campaign', 500],
      [TOKYO_GAS, '2024-07', 500],
      [MARUBENI, '2024-06', 500],
      [MARUBENI, '2024-07', 200],
    ]);
  });

  it('set a negative one against later credits of its own program alone, tax and all', () => {
    const ledger = new TestLedger().earn(TOKYO_GAS, '2024-07', 3000, { tax: 300 });
    ledger.bill('2024-09');
    ledger.earn(TOKYO_GAS, '2024-07', -1000, { tax: -100 }).earn(MARUBENI, '2024-08', 70);
    expect(ledger.totals(TOKYO_GAS)).toEqual({ earned: 2200, discounted: 3300, receivable: 1100 });

    const lines = ledger.earn(TOKYO_GAS, '2024-08', 4000, { tax: 400 }).commit(billFor('2024-10'));
    expect(lines.map(({ discount }) => `${discount.total} with ${discount.tax}`)).toEqual([
      '3300 with 300',
      '70 with 0',
    ]);
  });
});

describe('a cut-over', () => {
  it("leaves alone the bills that are the old system's", () => {
    const ledger = new TestLedger({ involvements: { [MARUBENI]: { cutOverOn: '2024-10-01' } } });
    ledger.earn(MARUBENI, '2024-05', 800, { kind: 'opening-balance' });
    expect(ledger.bill('2024-08')).toEqual([]);
    expect([ledger.on('2024-10-02').bill('2024-07'), ledger.bill('2024-09')]).toEqual([[], ['800']]);
  });
});
