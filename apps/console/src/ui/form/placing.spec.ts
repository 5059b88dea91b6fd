import { placeFault } from './placing';

const FIELDS = [
  { id: 'price', name: 'unitPrice', answersFor: { rules: ['price'] } },
  { id: 'share', name: 'controlGroup.percent' },
  { id: 'plans', name: 'target.plans' },
  { id: 'sites', name: 'target.supplyPoints' },
  { id: 'why', name: 'reason', answersFor: { paths: ['override.reason'] } },
  { id: 'first', name: 'emails' },
  { id: 'second', name: 'emails' },
  { id: 'third', name: 'emails' },
  { id: 'file', name: 'file', answersFor: { statuses: [413] } },
];
const place = (fault) => placeFault({ status: 400, ...fault }, FIELDS, ['price', 'second', 'third']);

it.each([
  ['unitPrice', 'price'],
  ['controlGroup.percent', 'share'],
  ['controlGroup', 'share'],
  ['override.reason', 'why'],
  ['emails', 'first'],
  ['target', undefined],
  ['unit', undefined],
  ['reasonPhrase', undefined],
  [undefined, undefined],
])('puts a fault of %s beside %s', (field, id) => {
  expect(place({ field })?.id).toBe(id);
});

it('counts only the addresses that were sent', () => {
  expect([place({ field: 'emails[0]' }).id, place({ field: 'emails[1]' }).id]).toEqual(['second', 'third']);
});

it('says which item of a list in one field is at fault', () => {
  expect(place({ field: 'target.supplyPoints[2]' })).toEqual({ id: 'sites', isExact: true, item: 2 });
});

it('puts a broken rule beside the field that answers for it', () => {
  expect([place({ rule: 'price' })?.id, place({ rule: 'notice' })?.id]).toEqual(['price', undefined]);
});

it('puts an unclear file beside the option that would settle it', () => {
  expect(place({ status: 413, option: 'unitPrice' })).toEqual({ id: 'price', isExact: false });
});

it('goes by the status only where no field is named', () => {
  expect(place({ status: 413, field: 'july.csv' })).toEqual({ id: 'file', isExact: false });
  expect(place({ status: 413, field: 'unitPrice' }).id).toBe('price');
});
