import { createHmac, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { LOOPBACK } from '../ports';
import { brokenLineLimit, type LineBubble } from './line-limits';

type Way = 'push' | 'multicast' | 'reply';
type Answer = readonly [status: number, body: object];

/** `lost answer`: the messages go out, and the connection is then cut. */
export type LineMishap = 'rate limit' | 'server error' | 'lost answer';

export interface LineRequest {
  readonly way: Way;
  readonly to: readonly string[];
  readonly messages: readonly LineBubble[];
  readonly retryKey: string | undefined;
}

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const NOT_FOUND: Answer = [404, { message: 'Not found' }];
const newToken = (): string => randomBytes(16).toString('hex');

/** LINE on loopback, as its documentation describes it: the part of the Messaging API that we use, and its users. */
export class LocalLine {
  /** Where the channel's events are posted. */
  webhookUrl = '';
  quota = Infinity;
  used = 0;
  mishap: (request: LineRequest) => LineMishap | undefined = () => undefined;
  /** Also those that were refused. */
  readonly requests: LineRequest[] = [];

  private readonly secret = newToken();
  private readonly accessToken = newToken();
  private readonly chats = new Map<string, (readonly LineBubble[])[]>();
  private readonly blockers = new Set<string>();
  private readonly acceptedKeys = new Set<string>();
  /** Each gives its user, once. */
  private readonly tokens = new Map<string, string>();
  private lastTimestamp = 0;
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch(() => response.destroy());
  });

  async start(): Promise<this> {
    await once(this.server.listen(0, LOOPBACK).unref(), 'listening');
    return this;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** What the platform needs to send here. */
  get settings(): Record<string, string> {
    const url = `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}`;
    return {
      LINE_API_URL: url,
      LINE_ACCESS_URL: url,
      LINE_CHANNEL_SECRET: this.secret,
      LINE_CHANNEL_ACCESS_TOKEN: this.accessToken,
    };
  }

  /** The messages that a user has got, each as its bubbles. */
  chatOf(userId: string): (readonly LineBubble[])[] {
    return this.chats.get(userId) ?? [];
  }

  /** The button with this label, in the newest message that has one. */
  buttonOf(userId: string, label: string): { data?: string; uri?: string } {
    const actions = this.chatOf(userId).flatMap((bubbles) =>
      bubbles.flatMap(({ template }) => template?.actions ?? []),
    );
    const button = actions.findLast((action) => action.label === label);
    if (button === undefined) throw new Error(`${userId} has got no button "${label}"`);
    return button;
  }

  follow(userId: string): Promise<void> {
    this.blockers.delete(userId);
    return this.emit(userId, { type: 'follow' });
  }

  block(userId: string): Promise<void> {
    this.blockers.add(userId);
    return this.emit(userId, { type: 'unfollow', replyToken: undefined });
  }

  write(userId: string, text: string): Promise<void> {
    return this.emit(userId, { type: 'message', message: { type: 'text', text } });
  }

  tap(userId: string, { data }: { data?: string }): Promise<void> {
    return this.emit(userId, { type: 'postback', postback: { data } });
  }

  /** Posts one signed event, and fails unless it is taken. */
  async emit(userId: string, fields: object): Promise<void> {
    const replyToken = this.issueToken(userId);
    const timestamp = (this.lastTimestamp = Math.max(Date.now(), this.lastTimestamp + 1));
    const event = { mode: 'active', timestamp, source: { type: 'user', userId }, replyToken, ...fields };
    const body = JSON.stringify({ destination: 'Uretailer', events: [event] }, null, 1);
    const signature = createHmac('sha256', this.secret).update(body).digest('base64');
    const headers = { 'content-type': 'application/json; charset=utf-8', 'x-line-signature': signature };
    const response = await fetch(this.webhookUrl, { method: 'POST', headers, body });
    const answer = await response.text();
    if (!response.ok) throw new Error(`The webhook answered ${response.status}: ${answer}`);
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer = await this.answer(request, new URL(request.url ?? '', 'http://line'));
    if (answer === undefined) response.destroy();
    else response.writeHead(answer[0], { 'content-type': 'application/json' }).end(JSON.stringify(answer[1]));
  }

  private async answer(request: IncomingMessage, { pathname, searchParams }: URL): Promise<Answer | undefined> {
    if (pathname === '/dialog/bot/accountLink') {
      const userId = this.useToken(searchParams.get('linkToken'));
      if (userId === undefined) return [400, { message: 'The link token is not valid' }];
      await this.emit(userId, { type: 'accountLink', link: { result: 'ok', nonce: searchParams.get('nonce') } });
      return [200, { message: 'Linked' }];
    }
    if (request.headers.authorization !== `Bearer ${this.accessToken}`) {
      return [401, { message: 'Authentication failed' }];
    }
    if (pathname === '/v2/bot/info') return [200, { basicId: '@example', displayName: 'Example Power' }];
    if (pathname === '/v2/bot/message/quota/consumption') return [200, { totalUsage: this.used }];
    if (pathname === '/v2/bot/message/quota') {
      return [200, this.quota === Infinity ? { type: 'none' } : { type: 'limited', value: this.quota }];
    }
    const linker = /^\/v2\/bot\/user\/(\w+)\/linkToken$/.exec(pathname)?.[1];
    if (linker !== undefined) return [200, { linkToken: this.issueToken(linker) }];

    const way = /^\/v2\/bot\/message\/(push|multicast|reply)$/.exec(pathname)?.[1] as Way | undefined;
    if (way === undefined) return NOT_FOUND;
    const body = JSON.parse(await text(request)) as {
      to?: string | string[];
      replyToken?: string;
      messages: LineBubble[];
    };
    const to = [body.to ?? this.useToken(body.replyToken) ?? []].flat();
    return this.send({ way, to, messages: body.messages, retryKey: request.headers['x-line-retry-key']?.toString() });
  }

  private send(request: LineRequest): Answer | undefined {
    const { way, to, messages, retryKey } = request;
    this.requests.push(request);
    const isKeyWrong = retryKey !== undefined && (way === 'reply' || !UUID.test(retryKey));
    const property = isKeyWrong ? 'X-Line-Retry-Key' : brokenLineLimit(to, messages);
    if (property !== undefined) return [400, { message: 'The request body has 1 error(s)', details: [{ property }] }];

    const mishap = way === 'reply' ? undefined : this.mishap(request);
    if (mishap === 'server error') return [500, { message: 'Internal server error' }];
    if (mishap === 'rate limit') return [429, { message: 'The API rate limit has been exceeded. Try again later.' }];
    if (retryKey !== undefined && this.acceptedKeys.has(retryKey)) {
      return [409, { message: 'The retry key is already accepted' }];
    }
    // One who has blocked the account gets nothing and costs nothing, and the sender is not told.
    const reached = to.filter((userId) => !this.blockers.has(userId));
    const cost = way === 'reply' ? 0 : reached.length;
    if (cost > 0 && this.used + cost > this.quota) return [429, { message: 'You have reached your monthly limit.' }];

    this.used += cost;
    if (retryKey !== undefined) this.acceptedKeys.add(retryKey);
    for (const userId of reached) this.chats.set(userId, [...this.chatOf(userId), messages]);
    return mishap === 'lost answer' ? undefined : [200, {}];
  }

  private issueToken(userId: string): string {
    const token = newToken();
    this.tokens.set(token, userId);
    return token;
  }

  private useToken(token: string | null | undefined): string | undefined {
    const userId = this.tokens.get(token ?? '');
    this.tokens.delete(token ?? '');
    return userId;
  }
}
