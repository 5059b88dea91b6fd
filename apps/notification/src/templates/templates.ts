import Mustache from 'mustache';
import { EntitySchema } from 'typeorm';
import type { Template, TemplateText } from '#contracts';
import type { Sql } from '#database';
import { InputError, type Language, type NoticeKind } from '#domain';
import { messageOf } from '#runtime';
import { ENGLISH } from './shipped.en';
import { JAPANESE } from './shipped.ja';
import { VARIABLES, type Variables } from './variables';

export const SHIPPED = { ja: JAPANESE, en: ENGLISH };
export const ALL_PROGRAMS = '';

export const templateEntity = new EntitySchema<
  TemplateText & { programId: string; kind: NoticeKind; language: Language }
>({
  name: 'templates',
  columns: {
    programId: { type: 'text', primary: true, name: 'program_id' },
    kind: { type: 'text', primary: true },
    language: { type: 'text', primary: true },
    subject: { type: 'text' },
    text: { type: 'text' },
  },
});

/** The program's own template, else the retailer's for all programs, else the shipped one. */
export async function loadTemplates(
  sql: Sql,
): Promise<(programId: string, kind: NoticeKind, language: Language) => Template> {
  const stored = await sql.entities.find(templateEntity);
  return (programId, kind, language) => {
    const fitting = stored.filter((each) => each.kind === kind && each.language === language);
    const own =
      fitting.find((each) => each.programId === programId) ?? fitting.find((each) => each.programId === ALL_PROGRAMS);
    const { subject, text } = own ?? SHIPPED[language][kind];
    const source = own === undefined ? 'shipped' : own.programId === ALL_PROGRAMS ? 'retailer' : 'program';
    return { kind, language, subject, text, source, variables: VARIABLES[kind] };
  };
}

export function render({ subject, text }: TemplateText, variables: Variables): TemplateText {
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
export function assertUsable(kind: NoticeKind, template: string): void {
  const known: readonly string[] = VARIABLES[kind];

  function visit(spans: Mustache.TemplateSpans, isInList: boolean): void {
    for (const [type, name, , , inner] of spans) {
      if (type === '>') throw new InputError('a template cannot include another');
      if (!['name', '&', '#', '^'].includes(type)) continue;
      if (!known.includes(name) && !(name === '.' && isInList)) {
        throw new InputError(`a ${kind} notice has no variable "${name}"; it has ${known.join(', ')}`);
      }
      if (Array.isArray(inner)) visit(inner, isInList || (type === '#' && name === 'reasons'));
    }
  }
  visit(parse(template), false);
}

function parse(template: string): Mustache.TemplateSpans {
  try {
    return Mustache.parse(template);
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}
