import { RULES } from '../../../words/rules';
import { DIRECTIONS } from '../../../words/shared-words';
import { type Vocabulary, wordFor } from '../../../words/vocabulary';
import { NOTICE_KINDS } from '../../deliveries/words';
import { CAUSES, VOLTAGES } from '../../events/words';
import { HINTS, LABELS } from './labels';
import { VALUES } from './values';

const ALL_VALUES: Vocabulary<string> = { ...NOTICE_KINDS, ...RULES, ...CAUSES, ...VOLTAGES, ...DIRECTIONS, ...VALUES };

/** By the path's last two names, else by its last. */
function lookUp(words: Vocabulary<string>, path: string): string | undefined {
  const names = path.replace(/\[\d+\]/g, '').split('.');
  const key = [names.slice(-2).join('.'), ...names.slice(-1)].find((each) => Object.hasOwn(words, each));
  return key && wordFor(words, key);
}

/** A field that has no words yet goes by its name. */
export function labelFor(path: string): string {
  return lookUp(LABELS, path) ?? path;
}

export function hintFor(path: string): string | undefined {
  return lookUp(HINTS, path);
}

export function nameOfValue(path: string, value: string): string {
  return lookUp(ALL_VALUES, `${path}.${value}`) ?? value;
}
