import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import {
  ACTOR_HEADER,
  allRoutes,
  createApiKey,
  createSignInLink,
  endSession,
  exportMonth,
  getCaller,
  getContract,
  holdPeriod,
  INTERNAL_TOKEN_HEADER,
  listApiKeys,
  listAuditEntries,
  listEvents,
  listSessions,
  mintMemberToken,
  registerCustomers,
  revokeApiKey,
  SERVICES,
  urlVariableOf,
} from '#contracts';
import { TOKYO_GAS } from '#fixtures';
import { descendantsOf, describeWith, eventually, IdentityProvider, runSql, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { Browser } from '../support/browser';
import { retailerOf } from '../support/retailer';
import { OPEN_TO_ALL, WHO_MAY } from '../support/who-may';

describeWith(['postgres'], 'access', () => {
  const provider = new IdentityProvider();
  const platform = new TestPlatform(
    'embedded',
    () => ({
      ...provider.settings,
      OIDC_ROLES: 'operator=dr-operators,auditor=audit',
      SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
      SETSUDEN_MEMBER_REQUESTS_PER_MINUTE: '400',
    }),
    'by the launcher',
  );
  const { call, addContracts, addMembers, callEvent } = retailerOf(platform);
  const programId = TOKYO_GAS;

  const newKey = (roles, fields?) => call(createApiKey, { body: { name: 'a key', roles, ...fields } });
  const newToken = (customerId, fields?) => call(mintMemberToken, { body: { customerId, ...fields } });
  const whoIs = ({ secret }) => platform.apiWith(secret).call(getCaller, {});
  const trail = async (filter) => (await call(listAuditEntries, filter)).items;

  beforeAll(async () => {
    await addContracts([1]);
    await addMembers(programId, [1]);
    await callEvent(programId);
  });

  describe('to each route in the OpenAPI document', () => {
    let operations;
    beforeAll(async () => {
      const { paths } = await (await fetch(`${platform.url}/docs/openapi.json`)).json();
      operations = Object.entries(paths).flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, { operationId }]) => ({ path, method, operationId })),
      );
    });

    /** The operations that the guard lets past. Where one takes a body, a broken one keeps it from having an effect. */
    async function admitted(secret?) {
      const passed = [];
      for (const { path, method, operationId } of operations) {
        const response = await fetch(platform.url + path.replace('{contractId}', 'c1').replace(/{\w+}/g, 'x'), {
          method: method.toUpperCase(),
          redirect: 'manual',
          headers: { 'content-type': 'application/json', ...(secret && { authorization: `Bearer ${secret}` }) },
          body: method === 'get' ? undefined : '{',
        });
        const isRefused = /header authorization|needs the role/.test(await response.text());
        if (isRefused) expect([401, 403]).toContain(response.status);
        else passed.push(operationId);
        expect(response.status).toBeLessThan(500);
      }
      return passed.sort();
    }

    it('is described there', () => {
      const idsOf = (list) => list.map(({ operationId }) => operationId).sort();
      expect(idsOf(operations)).toEqual(idsOf(allRoutes));
      expect(idsOf(operations)).toEqual([...new Set([...Object.values(WHO_MAY).flat(), ...OPEN_TO_ALL])].sort());
    });

    it.each([undefined, 'a-made-up-key'])('is refused with the credential %s', async (secret) => {
      expect(await admitted(secret)).toEqual(OPEN_TO_ALL.toSorted());
    });

    it.each(Object.entries(WHO_MAY))('is given to the role %s as listed, and no further', async (role, listed) => {
      const { secret } = await (role === 'member' ? newToken('k1') : newKey([role]));
      expect(await admitted(secret)).toEqual([...listed, ...OPEN_TO_ALL].sort());
    });
  });

  it('to a service is refused to all but the gateway, whatever key they hold', async () => {
    const gateway = descendantsOf(platform.pid).find(({ command }) => command.endsWith(' serve gateway'));
    const variables = readFileSync(`/proc/${gateway.pid}/environ`, 'utf8').split('\0');
    const settings = Object.fromEntries(variables.map((line) => line.split(/=(.*)/, 2)));

    for (const service of SERVICES) {
      const { path } = allRoutes.find(({ owner, method }) => owner === service && method === 'GET');
      const statusWith = async (token, at = path.replace(/:\w+/g, 'x')) => {
        const headers = { authorization: `Bearer ${platform.adminKey}`, [INTERNAL_TOKEN_HEADER]: token };
        return (await fetch(settings[urlVariableOf(service)] + at, { headers })).status;
      };
      expect([await statusWith(''), await statusWith(platform.adminKey, '/internal/clock')]).toEqual([401, 401]);
      expect(await statusWith(settings.SETSUDEN_INTERNAL_TOKEN, '/internal/clock')).toBe(200);
    }
  });

  describe('by an API key', () => {
    it('leaves no secret in the database, not even in the answer that is kept for a repeat', async () => {
      const { id, secret } = await newKey(['billing']);
      const dump = await platform.dump();
      expect(dump).toContain(id);
      expect([secret, Buffer.from(secret).toString('hex')].filter((text) => dump.includes(text))).toEqual([]);
      expect(JSON.stringify(await call(listApiKeys, {}))).not.toContain(secret);
    });

    it('ends when it expires, which it must within two years', async () => {
      const key = await newKey(['billing']);
      expect(Date.parse(key.expiresAt) - Date.parse(key.createdAt)).toBe(365 * 86_400_000);
      expect(await whoIs(key)).toMatchObject({ roles: ['billing'] });

      await runSql(platform.databaseUrl, `UPDATE gateway.api_keys SET expires_at = now() WHERE id = '${key.id}'`);
      await expect(whoIs(key)).rejects.toThrow('unknown, expired or revoked');
      await expect(newKey(['billing'], { expiresAt: '2999-01-01T00:00:00Z' })).rejects.toThrow('next two years');
    });

    it("ends when it is revoked, and so does that of the members' tokens that it minted", async () => {
      const key = await newKey(['portal']);
      const token = await platform.apiWith(key.secret).call(mintMemberToken, { body: { customerId: 'k1' } });
      expect(await whoIs(token)).toMatchObject({ roles: ['member'] });

      await call(revokeApiKey, { keyId: key.id });
      for (const each of [key, token]) await expect(whoIs(each)).rejects.toThrow('unknown, expired or revoked');
    });

    it('takes its sessions off the list when it is revoked', async () => {
      const key = await newKey(['support']);
      const listed = async () => (await call(listSessions, {})).items.filter(({ actor }) => actor.includes(key.id));
      await platform.apiWith(key.secret).call(createSignInLink, {});
      expect(await listed()).toHaveLength(1);

      await call(revokeApiKey, { keyId: key.id });
      expect(await listed()).toEqual([]);
    });

    it('stays within its programs, even for an admin', async () => {
      const api = platform.apiWith((await newKey(['admin'], { programIds: [programId] })).secret);
      expect((await api.call(listEvents, { programId })).items).toHaveLength(1);

      for (const [route, input] of [
        [listEvents, { programId: 'marubeni-2024' }],
        [getContract, { contractId: 'c1' }],
        [createApiKey, { body: { name: 'wider', roles: ['admin'] } }],
      ]) {
        await expect(api.call(route, input)).rejects.toThrow('this key is limited to');
      }
    });
  });

  describe("by the retailer's OpenID Connect provider", () => {
    async function signedIn(login) {
      const browser = new Browser(platform.url);
      expect((await browser.signIn(login)).status).toBe(303);
      return browser;
    }
    const statusOf = async (browser) => (await browser.send('/v1/me')).status;

    it('gives a person the roles of their groups, in a cookie that scripts cannot read', async () => {
      const browser = new Browser(platform.url);
      const response = await browser.signIn('p1:dr-operators,canteen', '/docs');

      expect(response.headers.get('location')).toBe('/docs');
      expect(browser.cookieLines.at(-1)).toMatch(/^setsuden_session=.*HttpOnly; SameSite=Lax/);
      expect(await (await browser.send('/v1/me')).json()).toMatchObject({ roles: ['operator'] });
      expect((await browser.send('/v1/api-keys')).status).toBe(403);
    });

    it('turns away someone whose groups have no role', async () => {
      const browser = new Browser(platform.url);
      expect([(await browser.signIn('p2:canteen')).status, await statusOf(browser)]).toEqual([403, 401]);
    });

    it('takes a code only from the browser that asked for it, and only once', async () => {
      const [own, other] = [new Browser(platform.url), new Browser(platform.url)];
      const callback = await own.visitProvider('p3:audit');
      const copy = Object.assign(new Browser(platform.url), { cookies: new Map(own.cookies) });
      await other.send('/v1/sign-in');

      const statuses = [];
      for (const browser of [other, own, copy]) statuses.push((await browser.send(callback)).status);
      expect(statuses).toEqual([401, 303, 401]);
    });

    it.each(['//elsewhere.example', 'https://elsewhere.example', '/\\elsewhere.example'])(
      'sends nobody on to %s',
      async (returnTo) => {
        const query = new URLSearchParams({ returnTo });
        expect((await new Browser(platform.url).send(`/v1/sign-in?${query}`)).status).toBe(400);
      },
    );

    it("makes no change for another site's page", async () => {
      const browser = await signedIn('p4:dr-operators');
      const statusFrom = async (origin) => (await browser.post('/v1/catch-up', undefined, origin)).status;
      expect([await statusFrom('https://elsewhere.example'), await statusFrom(null)]).toEqual([403, 403]);
      expect(await statusFrom(platform.url)).toBe(200);
    });

    it('ends when the person signs out, or an admin signs them out', async () => {
      const [leaving, removed] = [await signedIn('p5:audit'), await signedIn('p6:audit')];
      const copy = Object.assign(new Browser(platform.url), { cookies: new Map(leaving.cookies) });
      await leaving.post('/v1/sign-out');
      const { id } = (await call(listSessions, {})).items.find(({ actor }) => actor.startsWith('p6'));
      await call(endSession, { sessionId: id });
      expect([await statusOf(copy), await statusOf(removed)]).toEqual([401, 401]);
    });

    it('knows a person under a new name, who therefore cannot approve their own proposal', async () => {
      const path = `/v1/programs/${programId}/adjustments`;
      const adjustment = { id: 'a1', contractId: 'c1', kind: 'credit', period: '2024-07', amount: '10', reason: 'r' };
      const decision = [`${path}/a1/decision`, { status: 'approved' }];

      expect((await (await signedIn('p7:dr-operators')).post(path, adjustment)).status).toBe(201);
      expect(await (await (await signedIn('p7:dr-operators')).post(...decision)).text()).toContain('someone other');
      expect((await (await signedIn('p8:dr-operators')).post(...decision)).status).toBe(200);
      expect(await accountsOf(platform).totals(1)).toMatchObject({ earned: '10' });
    });
  });

  describe('is on record', () => {
    it('for changes, refusals and downloads, under the key and without personal details', async () => {
      const { id, secret } = await newKey(['operator']);
      const api = platform.apiWith(secret);
      const customer = { id: 'k1', name: 'A name', kind: 'household', email: 'k1@example.com' };

      await api.call(registerCustomers, { body: { customers: [customer] } });
      await api.call(getContract, { contractId: 'c1' });
      await expect(api.call(holdPeriod, { programId, period: 'July', body: { reason: 'r' } })).rejects.toThrow('July');
      await expect(api.call(listApiKeys, {})).rejects.toThrow('needs the role');
      await api.download(exportMonth, { programId, month: '2024-07', name: 'credits' });

      const entries = (await trail({ actor: id })).reverse();
      expect(entries.map(({ operation, status }) => `${operation} ${status}`)).toEqual([
        'registerCustomers 200',
        'holdPeriod 422',
        'listApiKeys 403',
        'exportMonth 200',
      ]);
      expect(entries[0].details.body.customers).toEqual([{ ...customer, name: '…', email: '…' }]);
    });

    it('under the real caller, whoever the request claims to be', async () => {
      const response = await fetch(`${platform.url}/v1/programs/${programId}/periods/2024-07/hold`, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${platform.adminKey}`,
          'content-type': 'application/json',
          [ACTOR_HEADER]: 'x',
        },
        body: JSON.stringify({ reason: 'checking' }),
      });
      expect((await response.json()).history).toMatchObject([{ by: 'admin key' }]);
      expect((await trail({ operation: 'holdPeriod' }))[0].actor).toBe('admin key');
    });

    it.each(['DELETE FROM gateway.audit_entries', "UPDATE gateway.audit_entries SET actor = 'x'"])(
      'for good: %s is refused',
      (sql) => expect(runSql(platform.databaseUrl, sql)).rejects.toThrow('append-only'),
    );
  });

  describe('has limits', () => {
    it('on how often one member asks, which leave the others alone', async () => {
      const [busy, other] = [await newToken('busy'), await newToken('other')];
      const ask = ({ secret }) => fetch(`${platform.url}/v1/me`, { headers: { authorization: `Bearer ${secret}` } });
      const answers = await Promise.all(Array.from({ length: 401 }, () => ask(busy)));
      const refused = answers.filter(({ status }) => status !== 200);

      expect(refused.map(({ status, headers }) => [status, headers.has('retry-after')])).toEqual([[429, true]]);
      expect([(await ask(await newToken('busy'))).status, (await ask(other)).status]).toEqual([429, 200]);
    });

    it("on how long a member's token lasts", async () => {
      const token = await newToken('k9', { seconds: 1 });
      await eventually(() => expect(whoIs(token)).rejects.toThrow('expired'));
      await expect(newToken('k9', { seconds: 3601 })).rejects.toThrow('seconds: must be 3600 or less');
    });

    it('on a file, which is refused before it is sent', async () => {
      const headers = { authorization: `Bearer ${platform.adminKey}`, 'content-type': 'text/csv' };
      const sending = request(`${platform.url}/v1/readings`, {
        method: 'POST',
        headers: { ...headers, 'content-length': 2 ** 35 + 1 },
      });
      sending.flushHeaders();
      const [{ statusCode }] = await once(sending, 'response');
      sending.destroy();
      expect(statusCode).toBe(413);
    });
  });
});
