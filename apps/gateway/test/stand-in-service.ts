import { once } from 'node:events';
import { createServer } from 'node:http';
import { freePort, LOOPBACK } from '#local-servers';

/** Stands in for all six services, on loopback. It keeps what it is sent, and answers as the test says. */
export class StandInService {
  url = '';
  received = [];
  /** By path. Any other gets 200 and `{}`. */
  answers = new Map();

  constructor() {
    this.server = createServer(async (request, response) => {
      const chunks = await request.toArray().catch(() => undefined);
      if (chunks === undefined) return;
      const { method, url, headers } = request;
      this.received.push({ method, url, headers, body: Buffer.concat(chunks).toString() });

      const answer = this.answers.get(url.replace(/\?.*/, '')) ?? {};
      if (answer === 'hang up') return response.destroy();
      response.writeHead(answer.status ?? 200, { 'content-type': 'application/json', ...answer.headers });
      response.end(JSON.stringify(answer.body ?? {}));
    });
    beforeAll(async () => {
      const port = await freePort();
      await once(this.server.listen(port, LOOPBACK), 'listening');
      this.url = `http://${LOOPBACK}:${port}`;
    });
    beforeEach(() => {
      this.received = [];
      this.answers.clear();
    });
    afterAll(() => this.server.close().closeAllConnections());
  }
}
