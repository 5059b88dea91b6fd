import { brokenAmendmentRules, parseEventTime, UNINTERRUPTED } from '#domain';
import { findShippedProgram } from '#programs';
import { japan } from '../support/members';

const EVENT = { date: '2024-10-23', start: '17:00', end: '19:00', unitPrice: '33' };

function faults(changes, now, programId = 'marubeni-2024') {
  const priced = (event) => ({ ...parseEventTime(event), unitPrice: event.unitPrice });
  const amendment = { called: priced(EVENT), amended: priced({ ...EVENT, ...changes }), now: japan(`2024-10-${now}`) };
  return brokenAmendmentRules(findShippedProgram(programId), UNINTERRUPTED, amendment).map(({ rule }) => rule);
}

it('lets a notified price rise, and never fall', () => {
  expect(faults({ unitPrice: '33.01' }, '22T09:00')).toEqual([]);
  expect(faults({ unitPrice: '32.99' }, '22T09:00')).toEqual(['price']);
});

it.each([{ start: '17:30' }, { unitPrice: '40' }])('takes %j until the event starts', (change) => {
  expect([faults(change, '23T16:59:59'), faults(change, '23T17:00:00')]).toEqual([[], ['started']]);
});

it('moves a start earlier, but not into the past', () => {
  expect([faults({ start: '16:00' }, '23T16:00:00'), faults({ start: '16:00' }, '23T16:00:01')]).toEqual([
    [],
    ['future'],
  ]);
});

it('ends a running event early, but pays a slot that has begun', () => {
  expect([faults({ end: '18:00' }, '23T18:00:00'), faults({ end: '18:00' }, '23T18:00:01')]).toEqual([[], ['started']]);
});

it('extends a running event until it has ended', () => {
  expect([faults({ end: '20:00' }, '23T18:59:59'), faults({ end: '20:00' }, '23T19:00:00')]).toEqual([[], ['ended']]);
});

it("keeps a program's hard rules, asks for notice of added slots alone, and not again for what the call overrode", () => {
  const tokyoGas = (change, now) => faults(change, now, 'tokyo-gas-2024');
  expect(tokyoGas({ end: '17:30' }, '23T17:10')).toEqual(['minimum-length']);
  expect(tokyoGas({ end: '18:00' }, '23T17:10')).toEqual([]);
  expect(tokyoGas({ end: '20:00' }, '23T17:10')).toEqual(['notice']);
  expect(tokyoGas({ end: '20:00' }, '22T14:00')).toEqual([]);
});
