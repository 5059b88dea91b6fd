// LINE does not tell which language a user reads, so these have both.

export const LINK_BUTTON = '連携する / Link';

export const CHAT_WORDS = {
  offer:
    'ご契約と連携すると、節電のお願いが LINE に届きます。連携はいつでも解除できます。ボタンは10分間有効です。\nLink your contract within 10 minutes to hear of events here. You can unlink at any time.',
  cannotLink:
    '現在、連携を開始できません。時間をおいて「連携」と送信してください。\nLinking is not available now. Send "link" later.',
  linked:
    'ご契約と連携しました。解除するには「連携解除」と送信してください。\nYour contract is linked. Send "unlink" to undo it.',
  stillLinked:
    'ご契約と連携しています。解除するには「連携解除」と送信してください。\nYour contract is linked. Send "unlink" to undo it.',
  notLinked:
    '連携できませんでした。「連携」と送信して、やり直してください。\nThe link could not be made. Send "link" to try again.',
  unlinked: '連携を解除しました。この LINE にお知らせは届きません。\nYou are unlinked, and get no notices here.',
  notCalled:
    '参加表明を受け付けられませんでした。このお願いの対象のご契約が、この LINE と連携されていません。\nYou have not accepted: no contract that was called to this event is linked here.',
};

const REQUESTS = new Map<string, 'link' | 'unlink'>([
  ['連携', 'link'],
  ['連携する', 'link'],
  ['link', 'link'],
  ['連携解除', 'unlink'],
  ['連携を解除', 'unlink'],
  ['unlink', 'unlink'],
]);

/** As a phone's keyboard gives it: in full width, with a capital, or with the quotes of our own message. */
export function requestIn(text: string): 'link' | 'unlink' | undefined {
  return REQUESTS.get(
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{P}]/gu, ''),
  );
}
