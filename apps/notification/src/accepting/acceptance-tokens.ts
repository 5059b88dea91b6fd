import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { isSameSecret } from '#service-kit';
import { type ToldCall, ToldCallStore } from './told-call.store';

const SIGNATURE_BYTES = 16;

type Signer = (noticeNumber: number, noticeId: string) => string;

/** A token is a notice's number and a signature over its random id, since a restored database gives numbers out again. */
@Injectable()
export class AcceptanceTokens {
  private key: string | undefined;

  constructor(
    private readonly database: Database,
    private readonly calls: ToldCallStore,
  ) {}

  async signer(): Promise<Signer> {
    const key = (this.key ??= await this.calls.linkKey(this.database));
    return (number, id) =>
      `${number}-${createHmac('sha256', key).update(id).digest().subarray(0, SIGNATURE_BYTES).toString('base64url')}`;
  }

  /** Undefined for a token that we did not sign, and for a notice that was erased or is another's. */
  async callOf(token: string): Promise<ToldCall | undefined> {
    const number = parseInt(token, 10);
    const call = await this.calls.find(this.database, number);
    return call && isSameSecret(token, (await this.signer())(number, call.noticeId)) ? call : undefined;
  }
}
