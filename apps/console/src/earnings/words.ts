import { t } from '../words/language';
import { day, period } from '../words/times';
import { type Vocabulary, wordFor } from '../words/vocabulary';
import type { Earning, Fate, Purpose, Setback } from './earning';

export const PURPOSES: Vocabulary<Purpose> = {
  reward: ['特典', 'Reward'],
  'sign-up': ['新規加入割引', 'Sign-up discount'],
  bonus: ['追加特典', 'Bonus'],
  'opening-balance': ['移行時の残高', 'Opening balance'],
  adjustment: ['調整', 'Adjustment'],
  ranking: ['ランキング賞', 'Ranking prize'],
  'saving-days': ['節電日数の達成特典', 'Bonus for days of saving'],
  joining: ['参加特典', 'Joining bonus'],
  accepting: ['参加表明の特典', 'Bonus for accepting'],
  success: ['節電成功の特典', 'Bonus for success'],
  tiers: ['累計達成の特典', 'Bonus for a tier'],
  'season-days': ['節電日数の達成特典', 'Bonus for days of saving'],
  action: ['お取り組みへの特典', 'Bonus for an action'],
  'taken-over': ['ご契約の引継ぎ分', 'Taken over with the contract'],
};

export const SETBACKS: Vocabulary<Setback> = {
  lapsed: ['失効', 'Lapsed', 'bad'],
  'will-lapse': ['失効予定', 'To lapse', 'bad'],
  'partly-lapsed': ['一部失効', 'Partly lapsed', 'warning'],
  adjusted: ['調整あり', 'Adjusted', 'warning'],
  offset: ['相殺あり', 'Offset', 'warning'],
  'other-holder': ['別のご契約者分', "Another holder's", 'warning'],
};

export function titleOf({ purpose, period: name }: Pick<Earning, 'purpose' | 'period'>): string {
  return name === null ? wordFor(PURPOSES, purpose) : `${wordFor(PURPOSES, purpose)} · ${period(name)}`;
}

export function nameOfLine({
  purpose,
  isCorrection,
  action,
}: {
  purpose: Purpose;
  isCorrection: boolean;
  action?: string;
}): string {
  const name = action ?? wordFor(PURPOSES, purpose);
  return isCorrection ? t(`${name}の訂正`, `${name} (correction)`) : name;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A clause that can follow the sum, for staff and members alike. */
export function describeFate({ state, total, billMonth, on }: Fate): string {
  const bill =
    billMonth === null
      ? t('次回の電気料金', 'the next bill')
      : t(`${period(billMonth)}分の電気料金`, `the bill for ${period(billMonth)}`);
  const date = on === null ? '' : day(on);
  const notBefore = on === null ? '' : t(`${date}以降に`, `, from ${date} on`);
  const isTakenBack = total.startsWith('-');
  const waived = t('ご返金いただく必要はありません', 'not to be paid back');

  switch (state) {
    case 'discounted':
      return t(`${bill}から割り引きました`, `taken off ${bill}`);
    case 'transferred':
      return t(`${date}にお振込みしました`, `transferred on ${date}`);
    case 'granted':
      return t(`${date}に付与しました`, `granted on ${date}`);
    case 'repaid':
      return t(`${date}にご返金いただきました`, `paid back on ${date}`);
    case 'offset':
      return isTakenBack
        ? t('ほかの特典から差し引きました', 'deducted from another credit')
        : t('ほかの特典の減額分と相殺しました', 'set against what another credit was reduced by');
    case 'lapsed-as-excess':
      return isTakenBack
        ? waived
        : t(`${bill}から割り引ける額を超えたため失効しました`, `lapsed, as more than could come off ${bill}`);
    case 'lapsed-with-contract':
      return t(
        '割引の前に電気のご契約が終了したため失効しました',
        'lapsed, as the contract ended before it could be discounted',
      );
    case 'lapsed-with-membership':
      return t(
        '割引の前にプログラムへのご参加が終了したため失効しました',
        'lapsed, as the membership ended before it could be discounted',
      );
    case 'written-off':
      return isTakenBack ? waived : t('電力会社の調整により失効しました', 'written off by the retailer');
    case 'to-be-discounted':
      return t(`${notBefore}${bill}から割り引く予定です`, `to come off ${bill}${notBefore}`);
    case 'may-lapse':
      return t(
        `${bill}が割引の対象ですが、ご契約またはご参加の終了（${date}）により失効する場合があります`,
        `due on ${bill}, unless it lapses with the end of the contract or membership on ${date}`,
      );
    case 'will-lapse':
      return t(
        `${bill}より前の${date}にご契約またはご参加が終了するため、失効する予定です`,
        `to lapse, as the contract or membership ends on ${date}, before ${bill}`,
      );
    case 'next-bill-free':
      return t(`${bill}が無料になります`, `${bill} will be free`);
    case 'to-be-transferred':
      return t(
        `${notBefore}ご登録の口座へお振込みする予定です`,
        `to be transferred to the registered account${notBefore}`,
      );
    case 'awaits-account':
      return t(
        'お振込みの予定です。振込先の口座を電力会社にお知らせください',
        'to be transferred, once the retailer has a bank account to pay it into',
      );
    case 'at-bank':
      return t(`${date}付けのお振込みを手続き中です`, `with the bank, for transfer on ${date}`);
    case 'transfer-returned':
      return t(
        `${date}のお振込みが銀行から戻されたため未払いです。あらためてお振込みします`,
        `still unpaid, as the transfer of ${date} was returned; it is to be sent again`,
      );
    case 'returned-awaits-account':
      return t(
        `${date}のお振込みが銀行から戻されたため未払いです。正しい振込先を電力会社にお知らせください`,
        `still unpaid, as the transfer of ${date} was returned; the retailer needs an account that can take it`,
      );
    case 'to-be-granted':
      return t(`${notBefore}付与する予定です`, `to be granted${notBefore}`);
    case 'held':
      return t('異議申立の確認が終わるまで保留しています', 'held until the objection has been dealt with');
    case 'under-review':
      return t('内容の確認が終わるまで保留しています', 'held while it is looked into');
    case 'owed':
      return t(
        'お支払い済みの特典の減額分で、未精算です。今後の特典があれば、そこから差し引きます',
        'owed back, and to be deducted from any later credit',
      );
    case 'other-holder':
      return t(
        'ご契約の引継ぎにともない、別のご契約者との精算になります',
        'settled with another holder of the contract',
      );
  }
}
