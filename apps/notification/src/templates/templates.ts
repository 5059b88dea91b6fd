import Mustache from 'mustache';
import type { TemplateKind, TemplateText } from '#contracts';
import { InputError } from '#domain';
import type { Localized } from '#i18n';
import { messageOf } from '#runtime';
import { phrase } from '../phrases';
import { ENGLISH } from './shipped.en';
import { JAPANESE } from './shipped.ja';
import { LISTS, VARIABLES, type Variables } from './variables';

export const SHIPPED = { ja: JAPANESE, en: ENGLISH };

const KINDS_IN_JAPANESE: Readonly<Record<TemplateKind, string>> = {
  acceptance: '参加申込の承諾',
  refusal: '参加申込のお断り',
  withdrawal: '参加終了',
  call: '節電要請',
  amendment: '節電要請の変更',
  cancellation: '節電要請の中止',
  reminder: 'リマインダー',
  result: '節電結果',
  statement: '特典の明細',
  objection: '異議申立への回答',
  bonus: '追加特典',
  'changed-terms': '規約の変更',
  'program-end': 'プログラム終了',
  announcement: '一斉配信',
  'withdrawn-result': '節電結果の取消',
  'shared-statement': '承継をまたぐ期間の明細',
  takeover: '特典の引継ぎ',
  'withdrawn-bonus': '追加特典の取消',
};

export function render({ subject, text }: TemplateText, variables: Partial<Variables>): TemplateText {
  // Notices are plain text, so nothing is escaped.
  const fill = (template: string): string => Mustache.render(template, variables, {}, { escape: String });
  return {
    subject: fill(subject)
      .replace(/\s*[\p{Cc}\p{Zl}\p{Zp}]+\s*/gu, ' ')
      .trim(),
    text: `${fill(text).trimEnd()}\n`,
  };
}

/** Mustache would print a misspelt `{{unitPrice}}` as nothing, and a million members would be told no price. */
export function assertUsable(kind: TemplateKind, template: string): void {
  const known: readonly string[] = VARIABLES[kind];

  function visit(spans: Mustache.TemplateSpans, isInList: boolean): void {
    for (const [type, name, , , inner] of spans) {
      if (type === '>') throw new InputError(phrase('template-includes-another'));
      if (!['name', '&', '#', '^'].includes(type)) continue;
      if (!known.includes(name) && !(name === '.' && isInList)) {
        throw new InputError(
          phrase('template-variable-unknown', { kind: { en: kind, ja: KINDS_IN_JAPANESE[kind] }, name, known }),
        );
      }
      if (Array.isArray(inner)) visit(inner, isInList || (type === '#' && LISTS.includes(name)));
    }
  }
  visit(parse(template), false);
}

function parse(template: string): Mustache.TemplateSpans {
  try {
    return Mustache.parse(template);
  } catch (error) {
    throw new InputError(phrase('template-unreadable', { cause: describeSyntaxError(messageOf(error)) }));
  }
}

/** Mustache speaks only English. */
function describeSyntaxError(en: string): Localized {
  const section = /section "(.*)"/.exec(en)?.[1];
  const pair = section === undefined ? '{{ と }}' : `{{#${section}}} と {{/${section}}}`;
  return { en, ja: `${pair} が対になっているか確認してください` };
}
