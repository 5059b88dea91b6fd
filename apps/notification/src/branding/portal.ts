import type { Brand } from '#contracts';

/** Members sign in at the retailer's portal alone, so without one no link can lead to a page of theirs. */
export function throughPortal(brand: Brand | undefined, page: string): string | undefined {
  if (!brand?.portalUrl) return undefined;
  const url = new URL(brand.portalUrl);
  url.searchParams.set('next', page);
  return url.href;
}
