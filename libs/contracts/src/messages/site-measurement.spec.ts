import { sentMeasurementSchema, toList } from './site-measurement';

const measurement = {
  supplyPoint: '0300000000000000000001',
  contractId: 'c1',
  revision: 2,
  status: 'measured',
  baselineDays: [19_905],
  parts: '72000',
  partsPerWh: 24,
  shortfallParts: 3,
  lackingDays: ['2024-07-01'],
  oddity: 'no-use',
  peakWh: 4,
  causes: ['readings'],
  isUnanswered: true,
};

it('reads a measurement as it is sent, and as release 0.1 sent it', () => {
  const released = JSON.parse(JSON.stringify({ ...measurement, peakWh: undefined, isUnanswered: undefined }));
  expect(sentMeasurementSchema.parse(JSON.parse(JSON.stringify(toList(measurement))))).toEqual(measurement);
  expect(sentMeasurementSchema.parse(released)).toEqual(released);
});

it('holds a list to the same rules as an object', () => {
  const { error } = sentMeasurementSchema.safeParse(toList({ ...measurement, parts: '1.5' }));
  expect(error.issues).toMatchObject([{ path: ['parts'] }]);
});
