import type { Item } from '../../api/client';
import type { Vocabulary } from '../../words/vocabulary';

export const UPLOAD_STATUSES: Vocabulary<Item<'listUploads'>['status']> = {
  refused: ['受付不可', 'Refused', 'bad'],
  held: ['保留中', 'Held', 'warning'],
  expired: ['期限切れ', 'Expired'],
  accepted: ['反映中', 'Being applied', 'busy'],
  applied: ['反映済み', 'Applied', 'good'],
};

export const RANKS: Vocabulary<Item<'listUploads'>['rank']> = {
  'one-slot': ['速報値', 'One-slot'],
  daily: ['日毎値', 'Daily'],
  confirmed: ['確定値', 'Confirmed'],
  operator: ['運営者による訂正', "An operator's"],
};
