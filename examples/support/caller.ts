import { show } from './output';

/** One holder of an API key. Nothing here is particular to Setsuden: any HTTP client will do. */
export class Caller {
  constructor(
    private readonly name: string,
    private readonly url: string,
    private readonly key: string,
  ) {}

  async get(path: string): Promise<unknown> {
    return (await this.send('GET', path)).json();
  }

  /** A string goes as CSV, and anything else as JSON. */
  async post(path: string, body?: object | string): Promise<unknown> {
    return (await this.send('POST', path, body)).json();
  }

  async put(path: string, body?: object | string): Promise<unknown> {
    return (await this.send('PUT', path, body)).json();
  }

  async download(method: 'GET' | 'POST', path: string, encoding = 'utf-8'): Promise<string> {
    return new TextDecoder(encoding).decode(await (await this.send(method, path)).arrayBuffer());
  }

  /** Resolves to the problem document of a request that must fail. */
  async isRefused(path: string, body?: object): Promise<unknown> {
    const response = await this.request('POST', path, body);
    if (response.ok) throw new Error(`POST ${path} should have been refused`);
    return response.json();
  }

  private async send(method: string, path: string, body?: object | string): Promise<Response> {
    const response = await this.request(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path} was refused: ${await response.text()}`);
    return response;
  }

  private request(method: string, path: string, body?: object | string): Promise<Response> {
    if (this.name !== '') show(`${this.name}: ${method} ${path}`);
    const isCsv = typeof body === 'string';
    return fetch(this.url + path, {
      method,
      headers: {
        authorization: `Bearer ${this.key}`,
        ...(body !== undefined && { 'content-type': isCsv ? 'text/csv' : 'application/json' }),
      },
      body: isCsv ? body : JSON.stringify(body),
    });
  }
}
