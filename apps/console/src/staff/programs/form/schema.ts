/** As much of JSON Schema as a program document uses. */
export interface Schema {
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly string[];
  readonly examples?: readonly unknown[];
  readonly pattern?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly oneOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
}

export type Fields = Readonly<Record<string, unknown>>;

/** What it is when it is not null. Undefined if it cannot be null. */
export function unlessNull({ anyOf = [] }: Schema): Schema | undefined {
  return anyOf.some(({ type }) => type === 'null') ? anyOf[0] : undefined;
}

export function isTyped(schema: Schema): boolean {
  return ['string', 'integer'].includes(schema.type ?? '') && valuesOf(schema).length === 0;
}

export function valuesOf(schema: Schema): readonly unknown[] {
  return schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
}

/** The first field of each of a union's forms tells them apart. */
export function tagOf([first]: readonly Schema[]): string {
  return Object.keys(first?.properties ?? {})[0] ?? '';
}

export function tagsOf(forms: readonly Schema[]): string[] {
  return forms.flatMap(({ properties }) => valuesOf(properties?.[tagOf(forms)] ?? {})).map(String);
}

export function formOf(forms: readonly Schema[], value: unknown): Schema {
  const tag = tagOf(forms);
  return forms.find(({ properties }) => valuesOf(properties?.[tag] ?? {}).includes((value as Fields)[tag])) ?? {};
}

/** What a part starts as when it is added. */
export function blankOf(schema: Schema): unknown {
  if (unlessNull(schema)) return null;
  const [first] = schema.oneOf ?? schema.anyOf ?? [];
  if (first !== undefined) return blankOf(first);
  if (schema.type === 'object') {
    const { properties = {}, required = [] } = schema;
    return Object.fromEntries(required.map((name) => [name, blankOf(properties[name] ?? {})]));
  }
  if (schema.type === 'array') return [];
  return schema.type === 'boolean' ? false : (valuesOf(schema)[0] ?? '');
}

/** A union's value in another form, with what both forms have in common kept. */
export function retagged(forms: readonly Schema[], value: Fields, tag: string): Fields {
  const tagged = { [tagOf(forms)]: tag };
  const [before, after] = [formOf(forms, value), formOf(forms, tagged)];
  const isCommon = (name: string): boolean =>
    JSON.stringify(before.properties?.[name]) === JSON.stringify(after.properties?.[name]);
  const kept = Object.entries(value).filter(([name]) => isCommon(name));
  return { ...(blankOf(after) as Fields), ...Object.fromEntries(kept), ...tagged };
}

/** A draft holds numbers and lists as they were typed. What is wrong with them is left for the server to say. */
export function fromDraft(schema: Schema, draft: unknown): unknown {
  if (draft === undefined || draft === null) return draft;
  if (schema.oneOf) return fromDraft(formOf(schema.oneOf, draft), draft);
  if (schema.anyOf) {
    const form = unlessNull(schema) ?? schema.anyOf.find(({ type }) => type === typeof draft);
    return fromDraft(form ?? {}, draft);
  }
  if (schema.type === 'object') {
    const parts = Object.entries(draft).map(([name, part]) => [name, fromDraft(schema.properties?.[name] ?? {}, part)]);
    return Object.fromEntries(parts.filter(([, part]) => part !== undefined));
  }
  if (schema.type === 'array') {
    const items =
      typeof draft === 'string' ? draft.split(/[,、，]/).filter((each) => each.trim()) : (draft as unknown[]);
    return items.map((item) => fromDraft(schema.items ?? {}, item));
  }
  if (typeof draft !== 'string') return draft;
  const code = draft.normalize('NFKC').trim();
  if (schema.type === 'integer') return /^\d+$/.test(code) ? Number(code) : code;
  return schema.pattern === undefined ? draft.trim() : code;
}
