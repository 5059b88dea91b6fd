import { reportLines } from './reports';

const result = { supplyPoint: '1', eventId: 'e1', status: 'measured', baselineDays: ['07-22', '07-23'], kwh: '5' };
const reward = { supplyPoint: '1', period: '2024-07', kwh: '5', amount: '165', tax: '16', unit: 'JPY' };
const linesOf = (results, rewards) => reportLines(JSON.stringify({ results, rewards }));

it('overlooks what the format leaves free', () => {
  const nothing = { ...reward, period: '2024-08', kwh: '0', amount: '0.0', tax: '0' };
  const reworded = { ...result, baselineDays: ['07-23', '07-22'], kwh: '5.00', extra: true };
  expect(linesOf([reworded], [nothing, reward])).toEqual(linesOf([result], [reward]));
});

it.each(Object.keys(result))("notices a result's %s", (field) => {
  const other = { ...result, [field]: field === 'baselineDays' ? ['07-22'] : '7' };
  expect(linesOf([other], [])).not.toEqual(linesOf([result], []));
});

it.each(Object.keys(reward))("notices a reward's %s", (field) => {
  expect(linesOf([], [{ ...reward, [field]: '7' }])).not.toEqual(linesOf([], [reward]));
});
