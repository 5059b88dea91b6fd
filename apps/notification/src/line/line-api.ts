import { messagingApi, validateSignature } from '@line/bot-sdk';
import { Inject, Injectable } from '@nestjs/common';
import type { LineAllowance } from '#contracts';
import { Failure, type Logger, readEnvironment } from '#runtime';
import { LOGGER, type SignedBody } from '#service-kit';
import type { Outcome } from '../deliveries/delivery';
import { phrase } from '../phrases';
import { judge } from './line-replies';
import { lineSettingsSchema } from './settings';

export type LineMessage = messagingApi.Message;

const SEND_PATIENCE_MS = 10_000;
/** A person is waiting. */
const ASK_PATIENCE_MS = 3000;

/** The retailer's Messaging API channel. */
@Injectable()
export class LineApi {
  private readonly settings = readEnvironment(lineSettingsSchema);
  readonly isSetUp = this.settings.LINE_CHANNEL_SECRET !== undefined;
  private readonly client = new messagingApi.MessagingApiClient({
    channelAccessToken: this.settings.LINE_CHANNEL_ACCESS_TOKEN ?? '',
    baseURL: this.settings.LINE_API_URL,
  });
  private knownAccount: { name: string; id: string } | undefined;

  constructor(@Inject(LOGGER) private readonly logger: Logger) {}

  isSignedByLine({ bytes, signature }: SignedBody): boolean {
    const secret = this.settings.LINE_CHANNEL_SECRET;
    return secret !== undefined && validateSignature(bytes, secret, signature);
  }

  /** Where LINE checks that the browser is the user's for whom the token was issued. */
  linkingPage(linkToken: string, nonce: string): string {
    const url = new URL('/dialog/bot/accountLink', this.settings.LINE_ACCESS_URL);
    url.search = new URLSearchParams({ linkToken, nonce }).toString();
    return url.href;
  }

  multicast(to: string[], messages: LineMessage[], retryKey: string): Promise<Outcome> {
    return outcomeOf(this.client.multicast({ to, messages }, retryKey));
  }

  push(to: string, messages: LineMessage[], retryKey: string): Promise<Outcome> {
    return outcomeOf(this.client.pushMessage({ to, messages }, retryKey));
  }

  /** A reply is free, and its token lasts a minute, so one that fails is dropped. */
  async reply(replyToken: string, messages: LineMessage[]): Promise<void> {
    await this.ask(() => this.client.replyMessage({ replyToken, messages }));
  }

  async issueLinkToken(userId: string): Promise<string | undefined> {
    return (await this.ask(() => this.client.issueLinkToken(userId)))?.linkToken;
  }

  /** Asked for on members' pages, so it is remembered. */
  async account(): Promise<{ name: string; id: string } | null> {
    return this.knownAccount ?? this.checkAccount();
  }

  async checkAccount(): Promise<{ name: string; id: string } | null> {
    const bot = await this.ask(() => this.client.getBotInfo());
    if (bot === undefined) return null;
    return (this.knownAccount = { name: bot.displayName, id: bot.premiumId ?? bot.basicId });
  }

  async quota(): Promise<LineAllowance['quota']> {
    const both = await this.ask(() =>
      Promise.all([this.client.getMessageQuota(), this.client.getMessageQuotaConsumption()]),
    );
    return both === undefined ? null : { limit: both[0].value ?? null, used: both[1].totalUsage };
  }

  /** Undefined where LINE is not set up, or does not tell. */
  private async ask<Answer>(request: () => Promise<Answer>): Promise<Answer | undefined> {
    if (!this.isSetUp) return undefined;
    try {
      return await within(ASK_PATIENCE_MS, request());
    } catch (error) {
      this.logger.warn({ err: error }, 'LINE did not take a request');
      return undefined;
    }
  }
}

function outcomeOf(request: Promise<unknown>): Promise<Outcome> {
  return within(SEND_PATIENCE_MS, request).then((): Outcome => ({ status: 'sent' }), judge);
}

/** The SDK takes no signal. */
function within<Answer>(ms: number, request: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Failure(phrase('line-silent', { seconds: ms / 1000 }))), ms);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
