import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import { freePort, LOOPBACK } from '#local-servers';

/** A retailer's endpoints on loopback, for the length of a suite. */
export class WebhookServer {
  readonly posts: { path: string; headers: IncomingHttpHeaders; body: string }[] = [];
  /** For each path that does not answer 204. A URL is a redirect. */
  readonly answers = new Map<string, number | URL | 'silence'>();
  url = '';

  constructor() {
    const server = createServer((request, response) => {
      void text(request).then((body) => {
        const path = request.url ?? '';
        const answer = this.answers.get(path) ?? 204;
        this.posts.push({ path, headers: request.headers, body });
        if (answer instanceof URL) response.writeHead(307, { location: answer.href }).end();
        else if (answer !== 'silence') response.writeHead(answer).end();
      });
    });
    beforeAll(async () => {
      const port = await freePort();
      await once(server.listen(port, LOOPBACK), 'listening');
      this.url = `http://${LOOPBACK}:${port}`;
    });
    afterAll(() => server.close().closeAllConnections());
  }
}
