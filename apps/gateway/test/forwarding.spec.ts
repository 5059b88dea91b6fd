import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import {
  ACTOR_HEADER,
  advanceClock,
  allRoutes,
  getCaller,
  INTERNAL_TOKEN_HEADER,
  listAuditEntries,
  MEMBER_HEADER,
} from '#contracts';
import { site } from '#fixtures';
import { describeWith, refusalOf } from '#testing';
import { ADMIN_KEY, INTERNAL_TOKEN, TestGateway } from './test-gateway';

const AS_ADMIN = { authorization: `Bearer ${ADMIN_KEY}` };
const BROWSER = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8', 'accept-language': 'ja,en;q=0.8' };

describeWith(['postgres'], 'the gateway', () => {
  const gateway = new TestGateway();
  const { service } = gateway;
  const lastEntry = async () => (await gateway.call(listAuditEntries, { limit: 1 })).items[0];
  const tenure = { contractId: 'c1', supplyPoint: site(1), startsOn: '2024-01-01' };

  describe('forwards', () => {
    it('every route of a service that an admin may call, and none of its own', async () => {
      const routes = allRoutes.filter(({ owner, path }) => owner !== 'gateway' && !path.startsWith('/v1/me/'));
      const requests = routes.map(({ method, path }) => ({ method, url: path.replace(/:\w+/g, 'x') }));
      for (const { method, url } of [...requests, { method: 'GET', url: '/v1/me' }]) {
        const response = await gateway.send(method, url);
        expect([url, response.status, await response.json()]).toEqual([url, 200, expect.anything()]);
      }
      expect(service.received).toMatchObject(requests);
    });

    it('a request as it came, under the real caller and without their credential', async () => {
      const body = '{ "contracts": [1.10], "broken';
      const headers = { 'accept-language': 'ja', 'idempotency-key': 'k1', [ACTOR_HEADER]: 'x', [MEMBER_HEADER]: 'x' };
      const send = () => gateway.send('POST', '/v1/contracts?a=%41', { headers, body });
      await send();
      // The key is the service's to look up, so a repeat goes on too.
      await send();

      expect(service.received).toMatchObject(Array(2).fill({ url: '/v1/contracts?a=%41', body }));
      const [{ headers: passed }] = service.received;
      expect(passed).toMatchObject({
        'accept-language': 'ja',
        'idempotency-key': 'k1',
        [ACTOR_HEADER]: 'admin%20key',
        [INTERNAL_TOKEN_HEADER]: INTERNAL_TOKEN,
      });
      expect([passed.authorization, passed[MEMBER_HEADER]]).toEqual([undefined, undefined]);
    });

    it("an answer's status, body and language, and no other header of the service's", async () => {
      const headers = { 'content-language': 'ja', vary: 'accept-language', 'x-private': '1' };
      service.answers.set('/v1/contracts', { status: 409, headers, body: { code: 'a-cause' } });
      const response = await gateway.send('POST', '/v1/contracts', { body: '{}' });

      expect([response.status, await response.json()]).toEqual([409, { code: 'a-cause' }]);
      expect(Object.keys(headers).map((name) => response.headers.get(name))).toEqual(['ja', 'accept-language', null]);
      expect(await lastEntry()).toMatchObject({ operation: 'registerContracts', status: 409 });
    });

    it('the start of a file before its end is sent, once it is in the audit trail', async () => {
      const sending = request(`${gateway.url}/v1/readings`, {
        method: 'POST',
        headers: { ...AS_ADMIN, 'content-type': 'text/csv' },
      });
      sending.write('first,');
      await once(service.server, 'request');
      expect(await lastEntry()).toMatchObject({
        details: { body: 'a file' },
        bodyPhrase: { code: 'body-is-file', ja: 'ファイル' },
        status: null,
      });

      const [response] = await once(sending.end('last'), 'response');
      expect([response.resume().statusCode, service.received[0].body]).toEqual([200, 'first,last']);
      expect((await lastEntry()).status).toBe(200);
    });

    it('no HEAD', async () => {
      expect((await gateway.send('HEAD', '/v1/contracts/c1')).status).toBe(404);
      expect(service.received).toEqual([]);
    });

    it("a member's request only for a contract of their own", async () => {
      const { secret } = await gateway.newToken('k1', { applicantId: 'login' });
      service.answers.set('/internal/tenures/k1', { body: { items: [tenure] } });
      const { path } = allRoutes.find(({ operationId }) => operationId === 'readOwnInbox');
      const read = (contractId) => gateway.send('GET', path.replace(':contractId', contractId), { secret });

      expect((await read('c1')).status).toBe(200);
      expect(JSON.parse(decodeURIComponent(service.received.at(-1).headers[MEMBER_HEADER]))).toEqual({
        ...tenure,
        applicantId: 'login',
        customerId: 'k1',
      });
      expect(await (await read('c2')).json()).toMatchObject({ status: 404, code: 'own-contract-not-found' });
    });

    it("an erasure, and ends the customer's tokens only if it is done", async () => {
      const { method, path } = allRoutes.find(({ operationId }) => operationId === 'eraseCustomer');
      const url = path.replace(':customerId', 'k2');
      const [erased, other] = [await gateway.newToken('k2'), await gateway.newToken('k3')];
      const statusOf = async ({ secret }) => (await gateway.send('GET', getCaller.path, { secret })).status;

      service.answers.set(url, { status: 409 });
      await gateway.send(method, url);
      expect(await statusOf(erased)).toBe(200);
      service.answers.clear();
      await gateway.send(method, url);
      expect([await statusOf(erased), await statusOf(other)]).toEqual([401, 200]);
    });
  });

  describe('refuses before any of the body is sent', () => {
    const json = { 'content-type': 'application/json', 'content-length': 100 };

    it.each([
      [401, 'no caller', '/v1/contracts', json],
      [401, 'no caller, whatever the type', '/v1/api-keys', { ...json, 'content-type': 'no type' }],
      [404, 'no route', '/v1/nothing', json],
      [415, 'an unknown type', '/v1/contracts', { ...json, ...AS_ADMIN, 'content-type': 'application/pdf' }],
      [415, 'no type', '/v1/contracts', { ...AS_ADMIN, 'content-length': 100 }],
      [413, 'too much JSON', '/v1/api-keys', { ...json, ...AS_ADMIN, 'content-length': 65_537 }],
      [
        413,
        'too large a file',
        '/v1/readings',
        { ...AS_ADMIN, 'content-type': 'text/csv', 'content-length': 2 ** 35 + 1 },
      ],
    ])('with %i: %s', async (status, _, path, headers) => {
      expect(await gateway.statusWithoutSending(path, headers)).toBe(status);
      expect(service.received).toEqual([]);
    });

    it('with 403: a caller without the role, and records it', async () => {
      const { id, secret } = await gateway.newKey(['auditor']);
      expect(await gateway.statusWithoutSending('/v1/contracts', { ...json, authorization: `Bearer ${secret}` })).toBe(
        403,
      );
      expect(await lastEntry()).toMatchObject({
        actor: `a key (key ${id})`,
        operation: 'registerContracts',
        status: 403,
      });
    });
  });

  it.each([
    ['/v1/api-keys', 'application/json', 'body-too-large'],
    ['/v1/unsubscribe/x', 'multipart/form-data', 'upload-too-large'],
  ])('holds a body of no announced length to the limit of %s', async (path, type, code) => {
    const body = Readable.from([Buffer.alloc(65_536, ' '), Buffer.from(' ')]);
    const response = await gateway.send('POST', path, { headers: { 'content-type': type }, body });
    expect(await response.json()).toMatchObject({ status: 413, code, values: { most: 65_536 } });
  });

  it('names a service that does not answer, in Japanese without the English cause', async () => {
    service.answers.set('/v1/contracts/c1', 'hang up');
    const ask = async (language) =>
      (await gateway.send('GET', '/v1/contracts/c1', { headers: { 'accept-language': language } })).json();

    expect(await ask('en')).toMatchObject({
      status: 503,
      detail: expect.stringMatching(/^enrollment is not available: \w/),
    });
    expect(await ask('ja')).toMatchObject({ code: 'service-unavailable', detail: expect.stringMatching(/^[^a-z]+$/) });
  });

  it('is not ready while a service has a problem, and names it', async () => {
    const ask = async (problems) => {
      service.answers.set('/internal/problems', { body: { problems } });
      const response = await gateway.send('GET', '/health/ready', { secret: null });
      return [response.status, await response.json()];
    };
    expect(await ask([])).toEqual([200, { status: 'ready', problems: [] }]);
    expect(await ask(['stuck'])).toEqual([
      503,
      { status: 'not-ready', problems: expect.arrayContaining(['baseline: stuck']) },
    ]);
  });

  it("relays a service's refusal to move its clock, in the caller's language", async () => {
    const fault = { place: 'to', reason: '戻せません', code: 'a-cause', values: {} };
    const problem = { type: 't', title: 't', status: 409, detail: 'to: 戻せません', ...fault, errors: [fault] };
    service.answers.set('/internal/clock', { body: { now: '2024-07-01T00:00:00Z', isSimulated: true } });
    service.answers.set('/internal/catch-up', { body: { isCaughtUp: true } });
    service.answers.set('/internal/clock/advance', { status: 409, body: problem });

    const refusal = await refusalOf(
      gateway.call(advanceClock, { body: { to: '2024-01-01T00:00:00Z' } }, { language: 'ja' }),
    );
    expect(refusal).toMatchObject({ status: 409, detail: problem.detail, errors: [{ ...fault, field: 'to' }] });
    expect(service.received.at(-1).headers['accept-language']).toBe('ja');
  });

  describe("shows a person's browser a page in its language", () => {
    it('where a sign-in fails', async () => {
      const response = await gateway.send('GET', '/v1/sign-in/callback', { headers: BROWSER });
      expect([response.status, response.headers.get('content-type')]).toEqual([401, 'text/html; charset=utf-8']);
      expect(await response.text()).toMatch(/lang="ja".*サインイン画面からやり直してください/s);
    });

    it("where a mail's link is refused", async () => {
      const body = { status: 404, title: '見つかりません', errors: [{ reason: '<使えません>' }] };
      service.answers.set('/v1/unsubscribe/x', { status: 404, body });
      const response = await gateway.send('GET', '/v1/unsubscribe/x', { headers: BROWSER });
      expect([response.status, await response.text()]).toEqual([
        404,
        expect.stringContaining('<p>&lt;使えません&gt;</p>'),
      ]);
    });

    it('with the reason, also where a service of release 0.1 lists no errors', async () => {
      const body = { status: 404, title: 'Not Found', detail: 'there is no mail with this link' };
      service.answers.set('/v1/unsubscribe/x', { status: 404, body });
      const response = await gateway.send('GET', '/v1/unsubscribe/x', { headers: BROWSER });
      expect(await response.text()).toContain(`<p>${body.detail}</p>`);
    });

    it.each([
      ['/v1/unsubscr', 404],
      ['/staff/sites/%E3%81', 400],
    ])('where its address has been cut: %s', async (path, status) => {
      const response = await gateway.send('GET', path, { secret: null, headers: BROWSER });
      expect([response.status, await response.text()]).toEqual([
        status,
        expect.stringMatching(/lang="ja".*途中で切れている/s),
      ]);
    });

    it.each([
      ['/v1/sign-in/callback', {}],
      ['/v1/me', BROWSER],
    ])('but a program, or any route for programs, a problem document: %s', async (path, headers) => {
      const response = await gateway.send('GET', path, { secret: null, headers });
      expect(await response.json()).toMatchObject({ status: 401 });
    });
  });

  it.each(['/v1/me', '/v1/contracts/c1', '/v1/sign-in/callback', '/v1/nothing'])(
    'lets no browser keep, frame or run its answer to %s',
    async (path) => {
      expect(Object.fromEntries((await gateway.send('GET', path)).headers)).toMatchObject({
        'cache-control': 'no-store',
        'content-security-policy': `default-src 'none';img-src 'self';style-src 'unsafe-inline';form-action 'self';frame-ancestors 'none'`,
        'referrer-policy': 'same-origin',
        'x-content-type-options': 'nosniff',
      });
    },
  );

  it.each([
    ['/docs', 'text/html', 'SwaggerUIBundle'],
    ['/docs/swagger-ui.css', 'text/css', '.swagger-ui'],
    ['/docs/swagger-ui-bundle.js', 'text/javascript', 'SwaggerUIBundle'],
    ['/docs/openapi.json', 'application/json', '/v1/api-keys'],
  ])('serves %s to anyone', async (path, type, content) => {
    const response = await gateway.send('GET', path, { secret: null });
    expect([response.headers.get('content-type'), (await response.text()).includes(content)]).toEqual([
      `${type}; charset=utf-8`,
      true,
    ]);
  });
});
