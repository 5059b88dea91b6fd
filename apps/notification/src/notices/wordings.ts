import { randomUUID } from 'node:crypto';
import type { TemplateText } from '#contracts';
import type { Language } from '#domain';
import { render } from '../templates/templates';
import type { Variables } from '../templates/variables';

/** What differs from member to member: a variable, the noncharacter that holds its place, and its value in notice `n`. */
const BLANKS = [
  ['supplyPoint', '\ufdd0', 'n.supply_point'],
  ['kwh', '\ufdd1', `n.details->>'kwh'`],
  ['amount', '\ufdd2', `n.details->>'amount'`],
  ['tax', '\ufdd3', `n.details->>'tax'`],
  ['contractId', '\ufdd4', 'n.contract_id'],
] as const;

/** In SQL: a wording's subject or text, as notice `n` reads. */
export function filledIn(column: string): string {
  return BLANKS.reduce((text, [, mark, value]) => `replace(${text}, '${mark}', coalesce(${value}, ''))`, column);
}

interface Wording extends TemplateText {
  readonly id: string;
  readonly language: Language;
}

/** Puts a batch of notices into words. A call to a million members is rendered, and stored, once for each batch. */
export class Wordings {
  private readonly byKey = new Map<string, Wording>();

  get all(): Wording[] {
    return [...this.byKey.values()];
  }

  /** Notices of one `group` have the same template, and may share a wording. */
  idFor(group: string, language: Language, variables: Variables, templateOf: () => TemplateText): string {
    const shared = { ...variables };
    for (const [name, mark] of BLANKS) shared[name] &&= mark;
    const key = `${group} ${language} ${JSON.stringify(shared)}`;
    const wording = this.byKey.get(key) ?? { id: randomUUID(), language, ...render(templateOf(), shared) };
    this.byKey.set(key, wording);
    return wording.id;
  }
}
