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
