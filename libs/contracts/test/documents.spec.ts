import { readFileSync } from 'node:fs';
import { asyncApiDocument, openApiDocument, topics } from '#contracts';
import { assertAnswerIsDocumented, assertMessageIsDocumented, Command, outputOf, Scratch } from '#testing';

const scratch = new Scratch();
const read = (name) => JSON.parse(readFileSync(`docs/${name}.json`, 'utf8'));
const validate = (...args) => new Command(process.execPath, ['libs/contracts/test/validate.mjs', ...args]).finish();

describe.each([
  ['openapi', openApiDocument, (document) => (document.paths['/v1/clock'].get.responses[200] = {})],
  ['asyncapi', asyncApiDocument, (document) => (document.operations.bills.channel.$ref = '#/channels/none')],
])('docs/%s.json', (name, generate, damage) => {
  it('is what the code gives (or else: npm run documents)', () => {
    expect(read(name)).toEqual(JSON.parse(JSON.stringify(generate())));
  });

  it('is valid by its specification, which a damaged copy is not', async () => {
    const damaged = read(name);
    damage(damaged);
    const faults = JSON.parse(
      outputOf(await validate(name, `docs/${name}.json`, scratch.file(name, JSON.stringify(damaged)))),
    );

    expect(faults).toEqual([[], expect.arrayContaining([expect.any(String)])]);
  });
});

it('gives every topic a message', () => {
  const channels = Object.values(read('asyncapi').channels).filter(({ messages }) => Object.keys(messages).length > 0);
  expect(channels.map(({ address }) => address)).toEqual(Object.values(topics).map(({ name }) => name));
});

it('holds answers and messages to the documents', () => {
  const reading = { supplyPoint: '0300000000000000000001', start: '2024-07-24T17:00' };
  const send = (kwh) => () => assertMessageIsDocumented(topics.readings.name, { readings: [{ ...reading, kwh }] });

  expect(send('7.25')).not.toThrow();
  expect(send({})).toThrow('kwh must be');
  expect(() =>
    assertAnswerIsDocumented({ method: 'GET', path: '/v1/clock' }, { now: 'today', isSimulated: true }),
  ).toThrow('now must match format "date-time"');
});
