import { at, type Day, InputError, parseDay, parseKwh, quote, type Slot } from '#domain';
import { parseSlotCode } from '../../cells/times';
import { childOf, type XmlElement } from '../../files/xml';
import type { Inspection } from '../../inspection';
import { LIMITS } from '../../limits';
import { overLimit } from '../../refusals';
import { withinLimit } from '../values';
import { phrase } from './phrases';

/** The elements of the grid operators' messages. */
export const TAG = {
  date: 'JP06116',
  slot: 'JP06219',
  supplyPoint: 'JP06400',
  controlNumber: 'JP06121',
  result: 'JP06122',
  highVoltageKwh: 'JP06123',
  lowVoltageKwh: 'JP06125',
  supplyType: 'JP06404',
  provision: 'JP06405',
  confirmedDate: 'JP06423',
  confirmedKwh: 'JP06424',
  partialKwh: 'JP06425',
} as const;

export function textOf(parent: XmlElement, name: string): string {
  const text = childOf(parent, name)?.text.trim() ?? '';
  if (text.length > LIMITS.cellCharacters) throw overLimit('cellCharacters', name);
  return text;
}

export function field<Value>(parent: XmlElement, name: string, parse: (text: string) => Value): Value {
  const text = textOf(parent, name);
  if (text === '') throw new InputError(phrase('grid-element-missing', { parent: parent.name, element: name }));
  return at(name, () => parse(text));
}

export function parseDate(text: string): Day {
  if (!/^\d{8}$/.test(text)) throw new InputError(phrase('grid-date-malformed', { text: quote(text) }));
  return parseDay(text.replace(/(....)(..)(..)/, '$1-$2-$3'));
}

export function parseSlot(text: string): Slot {
  return parseSlotCode(text) - 1;
}

export function whOf(parent: XmlElement, name: string, inspection: Inspection): number {
  return field(parent, name, (text) => withinLimit(parseKwh(text), text, inspection));
}
