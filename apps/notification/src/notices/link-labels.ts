/** LINE takes up to 20 characters. */
export const LINK_LABELS = {
  accept: { ja: '参加する', en: 'Accept' },
  page: { ja: '詳しく見る', en: 'See the details' },
  unsubscribe: { ja: 'このプログラムのメールの配信停止', en: 'To stop mail from this program' },
};
