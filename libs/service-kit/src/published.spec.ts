import { z } from 'zod';
import { billsRejected } from '#contracts';
import { Problem, refuseIfAny } from './http/problem';
import { takePublished } from './published';

const format = { schema: z.object({ id: z.string() }), rejected: billsRejected };
const deliveriesOf = (...bodies) => bodies.map((body, offset) => ({ partition: 0, offset, key: null, body }));
const refusal = (id) => ({ code: 'taken', values: { id }, en: `${id} is taken`, ja: `${id} は登録済みです` });

it('takes a message bare or in a CloudEvent, and answers the others in both languages', async () => {
  const taken = [];
  const bodies = ['{"id":"a"}', '{}', '{"id":"old"}', '{"specversion":"1.0","data":{"id":"b"}}'];
  const rejections = await takePublished(deliveriesOf(...bodies), format, ({ id }) => {
    if (id === 'old') throw new Problem('conflict', refusal(id), 'id');
    taken.push(id);
  });

  expect(taken).toEqual(['a', 'b']);
  expect(rejections.map(({ data }) => data)).toMatchObject([
    { offset: '1', reason: 'id: is required', reasonPhrase: { code: 'required', ja: 'id: 必須の項目です' } },
    { offset: '2', reason: 'id: old is taken', reasonPhrase: { code: 'taken', ja: 'id: old は登録済みです' } },
  ]);
});

it('names the first faults of a message, and counts the rest', async () => {
  const faults = [...'abcde'].map((id, index) => ({ place: `ids[${index}]`, reason: refusal(id) }));
  const [{ data }] = await takePublished(deliveriesOf('{"id":"a"}'), format, () => refuseIfAny('conflict', faults));

  expect(data).toMatchObject({
    reason: 'ids[0]: a is taken; ids[1]: b is taken; ids[2]: c is taken; and 2 more',
    reasonPhrase: { code: 'taken', ja: expect.stringMatching(/c は登録済みです。ほか2件$/) },
  });
});

it('quotes little of a huge message, so that its rejection can be sent', async () => {
  const [{ data }] = await takePublished(
    deliveriesOf(JSON.stringify({ id: 'a'.repeat(900_000) })),
    format,
    ({ id }) => {
      throw new Problem('conflict', refusal(id));
    },
  );
  expect(JSON.stringify(data).length).toBeLessThan(5000);
});

it.each([new Error('a bug'), new Problem('unavailable', refusal('a'))])(
  'blames no sender for a failure of ours: %s',
  async (error) => {
    await expect(takePublished(deliveriesOf('{"id":"a"}'), format, () => Promise.reject(error))).rejects.toBe(error);
  },
);
