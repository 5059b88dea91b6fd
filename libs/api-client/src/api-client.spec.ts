import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { Failure } from '#runtime';
import { ApiClient } from './api-client';
import { ApiError } from './api-error';

const addNote = {
  method: 'POST',
  path: '/v1/books/:bookId/notes',
  params: z.object({ bookId: z.string() }),
  query: z.object({ after: z.string().optional(), limit: z.number().optional() }),
  body: z.object({ text: z.string() }),
  response: z.object({ id: z.int() }),
} as const;
const input = { bookId: 'b1', body: { text: '節電' } };

let url, received, answer;
const server = createServer(async (request, response) => {
  received = { method: request.method, url: request.url, headers: request.headers, body: await text(request) };
  if (answer === 'hang up') request.socket.destroy();
  else {
    response.writeHead(answer.status).end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body));
  }
});
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}`;
});
beforeEach(() => (answer = { status: 200, body: { id: 1 } }));
afterAll(() => server.close().closeAllConnections());

const client = (language?) => ApiClient.withKey(`${url}/`, 'key', language);
const failureOf = (given) => {
  answer = given;
  return client()
    .call(addNote, input)
    .catch((error) => error);
};

describe('a request', () => {
  it('has each field where its operation says, encoded, and leaves out what is not given', async () => {
    expect(await client().call(addNote, { ...input, bookId: 'a/b?c', limit: 0, 'idempotency-key': 'k1' })).toEqual({
      id: 1,
    });
    expect(received).toMatchObject({
      method: 'POST',
      url: '/v1/books/a%2Fb%3Fc/notes?limit=0',
      headers: { authorization: 'Bearer key', 'content-type': 'application/json', 'idempotency-key': 'k1' },
      body: '{"text":"節電"}',
    });
  });

  it('can have a file as its body', async () => {
    const stream = { mediaType: 'text/csv', bytes: Readable.from(['a,b\n', '1,2\n']) };
    await client().call(addNote, { bookId: 'b1' }, { stream });
    expect(received).toMatchObject({ headers: { 'content-type': 'text/csv' }, body: 'a,b\n1,2\n' });
  });

  it.each(['ja', 'en', undefined])('asks for the language %s', async (language) => {
    await client(language).call(addNote, input);
    expect(received.headers['accept-language']).toBe(language);
  });
});

describe('a refusal', () => {
  const sentences = { type: 'urn:setsuden:problem:conflict', title: 'Conflict', status: 409, detail: 'text: is taken' };

  it('has its code, and the wording of the server', async () => {
    const problem = { ...sentences, detail: '登録済みです', code: 'taken', values: { id: 1 } };
    const error = await failureOf({ status: 409, body: problem });
    expect(error).toBeInstanceOf(ApiError);
    expect([error.code, error.message, error.reason.ja, error.problem]).toEqual([
      'taken',
      '登録済みです',
      '登録済みです',
      problem,
    ]);
  });

  it('is understood from release 0.1, which gives no codes', async () => {
    const error = await failureOf({
      status: 409,
      body: { ...sentences, errors: [{ place: 'text', reason: 'is taken' }] },
    });
    expect(error).toBeInstanceOf(ApiError);
    expect(error.problem).toEqual({
      ...sentences,
      code: 'stored-sentence',
      values: { text: 'text: is taken' },
      errors: [{ place: 'text', reason: 'is taken', code: 'stored-sentence', values: { text: 'is taken' } }],
    });
    expect((await failureOf({ status: 409, body: sentences })).problem.detail).toBe('text: is taken');
  });
});

it.each([
  ["a proxy's error page", { status: 502, body: '<html>' }, 'unexpected-status'],
  ['JSON that is no problem document', { status: 404, body: { message: 'no' } }, 'unexpected-status'],
  ["another program's page", { status: 200, body: '<html>' }, 'unexpected-answer'],
  ['a connection that is closed', 'hang up', 'no-answer'],
])('takes %s for a failure, and names the address', async (_, given, code) => {
  const error = await failureOf(given);
  expect([error instanceof Failure, error instanceof ApiError]).toEqual([true, false]);
  expect(error.reason).toMatchObject({ code, en: expect.stringContaining(url), ja: expect.stringContaining(url) });
  expect(error.reason.ja).not.toMatch(/[a-z]+ [a-z]+/);
});
