import type { Language, Localized } from '#i18n';
import { describeEvent } from '../templates/variables';
import type { Invitation } from './accepting';

const HEADLINES: Readonly<Record<Invitation['state'], Localized>> = {
  open: { ja: 'このお願いに参加しますか。', en: 'Do you accept this event?' },
  changed: {
    ja: '内容が変更されたため、まだ受け付けていません。変更後の内容で参加しますか。',
    en: 'This event has changed, so you have not accepted it yet. Do you accept it as it is now?',
  },
  accepted: { ja: '参加表明を受け付けました。ご協力ありがとうございます。', en: 'You have accepted. Thank you.' },
  withdrawn: {
    ja: 'この日は参加期間外のため、参加表明はできません。',
    en: 'That day is outside your membership, so you cannot accept.',
  },
  cancelled: { ja: 'このお願いは中止になりました。', en: 'This event is cancelled.' },
  ended: {
    ja: 'このお願いは終了しました。参加表明の受付も終了しています。',
    en: 'This event has ended, and can no longer be accepted.',
  },
};

export interface InvitationWords {
  readonly headline: string;
  /** The program, the hours and the price. None once the event has ended, when its link expires. */
  readonly details: string[];
  readonly asks: boolean;
}

export function wordsOf({ state, event, terms }: Invitation, language: Language): InvitationWords {
  return {
    headline: HEADLINES[state][language],
    details: state === 'ended' ? [] : [terms.name[language], ...describeEvent(event, terms, language)],
    asks: state === 'open' || state === 'changed',
  };
}
