import { ApiClient } from '#api-client';
import { beginOwnLineLink, mintMemberToken, setBrand } from '#contracts';
import { runSql } from '#harness';
import type { Dice } from './dice';
import { persist } from './persist';
import type { Retailer } from './retailer';
import type { Stage } from './stage';

const userOf = (customerId: string): string => `U${customerId}`;

/** The members who hear by LINE. It loses every third answer, so that only the retry key keeps a message single. */
export class LineUsers {
  constructor(
    private readonly stage: Stage,
    private readonly retailer: Retailer,
    dice: Dice,
  ) {
    stage.line.mishap = (): 'lost answer' | undefined => (dice.between(1, 3) === 1 ? 'lost answer' : undefined);
  }

  async link(customerIds: readonly string[]): Promise<void> {
    const { line, url } = this.stage;
    const [name, contact] = [
      { ja: '見本', en: 'Example' },
      { ja: '', en: '' },
    ];
    await this.retailer.call(setBrand, { body: { name, contact, portalUrl: 'https://portal.example.com/' } });
    for (const customerId of customerIds) {
      await persist(async () => {
        await line.follow(userOf(customerId));
        const { uri = '' } = line.buttonOf(userOf(customerId), '連携する / Link');
        const linkToken = new URL(new URL(uri).searchParams.get('next') ?? '', url).searchParams.get('linkToken') ?? '';
        const { secret } = await this.retailer.call(mintMemberToken, { body: { customerId } });
        await fetch((await ApiClient.withKey(url, secret).call(beginOwnLineLink, { body: { linkToken } })).url);
      });
    }
  }

  /** Before time moves on, which would expire a call. What a killed process had leased is freed, to save three minutes. */
  async awaitDelivery(): Promise<void> {
    await persist(async () => {
      await this.retailer.catchUp();
      const waiting = await runSql(
        this.stage.postgres.url,
        `UPDATE notification.deliveries SET next_attempt_at = now() WHERE channel = 'line' AND status = 'queued' RETURNING id`,
      );
      if (waiting.length > 0) throw new Error(`${waiting.length} LINE messages are still queued`);
    });
  }

  /** The title of each notice that a customer's phone has shown. */
  titlesOf(customerId: string): string[] {
    return this.stage.line.chatOf(userOf(customerId)).flatMap(([, card]) => card?.altText ?? []);
  }
}
