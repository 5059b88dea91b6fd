import type { ScopedBrand } from '#contracts';
import { throughPortal } from '../branding/portal';
import type { Delivery } from '../deliveries/delivery';
import { LINK_LABELS } from '../notices/link-labels';
import { calendarEntryOf } from './calendar';
import { letterOf, type Link } from './letter';
import type { Mail } from './smtp';

/** `signToken` gives the token of a link that accepts the notice's event. */
export function mailOf(
  { notice, unsubscribeToken }: Delivery,
  brand: ScopedBrand | undefined,
  origin: string,
  signToken: () => string,
): Mail {
  const { language, facts } = notice;
  const links: Link[] = [];
  if (facts.asksToAccept) {
    links.push({ label: LINK_LABELS.accept[language], url: `${origin}/v1/accept/${signToken()}` });
  }
  const page = throughPortal(brand, notice.page);
  if (page !== undefined) links.push({ label: LINK_LABELS.page[language], url: page });
  const unsubscribe = {
    label: LINK_LABELS.unsubscribe[language],
    url: `${origin}/v1/unsubscribe/${unsubscribeToken ?? ''}`,
  };
  return {
    headers: {
      'List-Unsubscribe': { prepared: true, value: `<${unsubscribe.url}>` },
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
    },
    calendar: calendarEntryOf(notice, origin),
    ...letterOf(notice, { brand, language, origin, links, unsubscribe }),
  };
}
