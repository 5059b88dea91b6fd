/** What was entered in a form, by the names of its fields. */
export class Entries {
  constructor(private readonly data: FormData) {}

  text(name: string): string {
    return this.all(name).join('');
  }

  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  /** With an input method on, digits come in full width. */
  code(name: string): string | undefined {
    return this.optional(name)?.normalize('NFKC');
  }

  sum(name: string): string | undefined {
    return this.code(name)?.replaceAll(',', '').replace('−', '-');
  }

  /** Null where it is blank. */
  count(name: string): number | null {
    const digits = this.code(name);
    return digits === undefined ? null : Number(digits);
  }

  /** What is typed with commas or line breaks between. */
  list(name: string): string[] {
    return (this.code(name) ?? '').split(/\s*[\n,、]\s*/).filter(Boolean);
  }

  has(name: string): boolean {
    return this.data.has(name);
  }

  /** Those that are not blank. */
  all(name: string): string[] {
    return this.data.getAll(name).flatMap((value) => (typeof value === 'string' && value.trim()) || []);
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }
}
