import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { ApiClient } from '#api-client';
import { createApiKey, mintMemberToken, SERVICES, urlVariableOf } from '#contracts';
import { freePort, LOOPBACK, stopChild } from '#local-servers';
import { createDatabase, eventually, ROOT, runSql } from '#testing';
import { StandInService } from './stand-in-service';

export const ADMIN_KEY = 'the-admin-key-of-this-test';
export const INTERNAL_TOKEN = 'the-internal-token-of-this-test';

const MAIN = `require('#service-kit').runApp(require('./dist/apps/gateway/src/app.js').app)`;

/**
 * The gateway on a new database, with a stand-in for the services. It is a process of its own, since Jest cannot load
 * the ES modules among its libraries.
 */
export class TestGateway {
  service = new StandInService();

  constructor(environment = {}) {
    beforeAll(async () => {
      this.database = await createDatabase();
      const port = await freePort();
      this.url = `http://${LOOPBACK}:${port}`;
      const env = {
        ...Object.fromEntries(SERVICES.map((service) => [urlVariableOf(service), this.service.url])),
        DATABASE_URL: this.database.url,
        PORT: String(port),
        SETSUDEN_ADMIN_KEY: ADMIN_KEY,
        SETSUDEN_INTERNAL_TOKEN: INTERNAL_TOKEN,
        SETSUDEN_LOG_LEVEL: 'warn',
        ...environment,
      };
      this.process = spawn(process.execPath, ['--eval', MAIN], { cwd: ROOT, env, stdio: 'inherit' });
      await eventually(() => fetch(`${this.url}/health/live`));
    });
    afterAll(async () => {
      if (this.process) await stopChild(this.process);
      await this.database?.drop();
    });
  }

  call(route, input = {}, { secret = ADMIN_KEY, language } = {}) {
    return ApiClient.withKey(this.url, secret, language).call(route, input);
  }

  newKey(roles, fields = {}) {
    return this.call(createApiKey, { body: { name: 'a key', roles, ...fields } });
  }

  newToken(customerId, fields = {}) {
    return this.call(mintMemberToken, { body: { customerId, ...fields } });
  }

  /** As the admin, unless `secret` is another or null. */
  send(method, path, { secret = ADMIN_KEY, headers = {}, body } = {}) {
    return fetch(this.url + path, {
      method,
      body,
      duplex: 'half',
      redirect: 'manual',
      headers: {
        ...(secret && { authorization: `Bearer ${secret}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
  }

  /** The status of the answer to a POST that announces a body, and sends none of it. */
  async statusWithoutSending(path, headers) {
    const sending = request(this.url + path, { method: 'POST', headers });
    sending.flushHeaders();
    const [{ statusCode }] = await once(sending, 'response');
    sending.destroy();
    return statusCode;
  }

  query(statement) {
    return runSql(this.database.url, statement);
  }
}
