import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'lacking-sites-not-known-yet': {
    en: 'event {eventId} has not ended yet',
    ja: '節電要請 {eventId} はまだ終了していないため、欠測の有無はわかりません',
  },
});
