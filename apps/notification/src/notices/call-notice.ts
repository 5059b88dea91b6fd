import { DateTime } from 'luxon';
import type { EventRecord, Language } from '#contracts';
import type { Program } from '#domain';

export interface Notice {
  readonly subject: string;
  readonly text: string;
}

type Writer = (program: Program, event: EventRecord, supplyPoint: string) => Notice;

const inJapanese: Writer = ({ name, events, reward }, { date, start, end, direction, unitPrice }, supplyPoint) => {
  const when = `${DateTime.fromISO(date, { zone: 'utc', locale: 'ja' }).toFormat('yyyy年M月d日(ccc)')} ${start}～${end}`;
  const isDown = direction === 'down';
  return {
    subject: `【${isDown ? '節電' : '電気のご利用'}のお願い】${when}`,
    text: lines(
      `${name.ja}にご参加いただき、ありがとうございます。`,
      `次の時間帯に、${isDown ? '無理のない範囲で節電に' : '電気のご利用を移していただくよう'}ご協力をお願いいたします。`,
      '',
      `日時: ${when}`,
      `単価: 1 kWhあたり${unitPrice}${reward.unit === 'JPY' ? '円' : 'ポイント'}`,
      `供給地点特定番号: ${supplyPoint}`,
      '',
      `ふだんのご使用量（ベースライン）より${isDown ? '少なかった' : '多かった'}分が特典の対象です。`,
      ...(events.needsAcceptance ? ['特典を受け取るには、終了時刻までに参加のお手続きが必要です。'] : []),
    ),
  };
};

const inEnglish: Writer = ({ name, events, reward }, { date, start, end, direction, unitPrice }, supplyPoint) => {
  const when = `${DateTime.fromISO(date, { zone: 'utc', locale: 'en' }).toFormat('cccc d LLLL yyyy')}, ${start}–${end}`;
  const isDown = direction === 'down';
  return {
    subject: `Please ${isDown ? 'save electricity on' : 'move your electricity use to'} ${when}`,
    text: lines(
      `Thank you for taking part in the ${name.en}.`,
      `Please use ${isDown ? 'less' : 'more'} electricity than usual at this time, as far as you comfortably can.`,
      '',
      `When: ${when} (Japan time)`,
      `Reward: ${unitPrice} ${reward.unit === 'JPY' ? 'yen' : 'points'} per kWh`,
      `Supply point: ${supplyPoint}`,
      '',
      `You are rewarded for what you use ${isDown ? 'below' : 'above'} your baseline, which is your usual use at that time.`,
      ...(events.needsAcceptance ? ['To take part, accept this event before it ends.'] : []),
    ),
  };
};

export const writeCallNotice: Readonly<Record<Language, Writer>> = { ja: inJapanese, en: inEnglish };

function lines(...texts: string[]): string {
  return `${texts.join('\n')}\n`;
}
