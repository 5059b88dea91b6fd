import { z } from 'zod';
import type { Accruals } from './accruals';
import { creditsIn } from './credit';

const pageSchema = z.object({ items: z.array(z.unknown()), next: z.string(), hasMore: z.boolean() });

/** Reads from where the last run ended to the feed's end. */
export async function readFeed(url: string, apiKey: string, accruals: Accruals): Promise<void> {
  for (let hasMore = true; hasMore;) {
    const response = await fetch(`${url}/v1/settlement-events?limit=1000&after=${accruals.cursor}`, {
      headers: { authorization: `Bearer ${apiKey}` },
    });
    if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
    const page = pageSchema.parse(await response.json());
    accruals.record(creditsIn(page.items), page.next);
    hasMore = page.hasMore;
  }
}
