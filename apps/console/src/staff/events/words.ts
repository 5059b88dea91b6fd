import { optionsOf, type Vocabulary } from '../../words/vocabulary';
import type { Session } from '../session';
import type { Plan, Voltage } from './plan';

export const CAUSES: Vocabulary<Plan['cause']> = {
  'spot-price': ['市場価格の高騰', 'A high spot price'],
  'tight-supply-advisory': ['需給ひっ迫注意報', 'Tight-supply advisory'],
  'tight-supply-warning': ['需給ひっ迫警報', 'Tight-supply warning'],
  other: ['その他', 'Other'],
};

export const VOLTAGES: Vocabulary<Voltage> = {
  low: ['低圧', 'Low'],
  high: ['高圧', 'High'],
  'extra-high': ['特別高圧', 'Extra high'],
};

export const AREAS: Vocabulary<string> = {
  '01': ['北海道', 'Hokkaido'],
  '02': ['東北', 'Tohoku'],
  '03': ['東京', 'Tokyo'],
  '04': ['中部', 'Chubu'],
  '05': ['北陸', 'Hokuriku'],
  '06': ['関西', 'Kansai'],
  '07': ['中国', 'Chugoku'],
  '08': ['四国', 'Shikoku'],
  '09': ['九州', 'Kyushu'],
  '10': ['沖縄', 'Okinawa'],
  '99': ['デモ', 'Demo'],
};

/** The demo's area is offered only beside the demo. */
export function areaOptions({ programs }: Session): [code: string, name: string][] {
  const hasDemo = programs.some(({ id }) => id.startsWith('demo-'));
  return optionsOf(AREAS)
    .filter(([code]) => code !== '99' || hasDemo)
    .sort(([a], [b]) => a.localeCompare(b));
}
