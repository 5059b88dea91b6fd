import { type Command, Option } from 'commander';
import { z } from 'zod';
import { check, InputError } from '#domain';
import { type FileOptions, fileOptionsSchema, type NameOption } from '#meter-files';

const flagsSchema = fileOptionsSchema.omit({ rank: true }).extend({ skipBadRows: z.boolean().default(false) });

/** As commander gives them: text, not yet checked. */
export type FileFlags = Partial<Record<keyof typeof flagsSchema.shape, unknown>>;

const PLACEHOLDERS: Record<string, string> = { site: 'SITE', maxKwh: 'KWH', revision: 'NUMBER' };

export const asFlag: NameOption = (name, value) =>
  [`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, value].join(' ').trim();

export function withFileFlags(command: Command): Command {
  command.optionsGroup('Where a file of readings is unclear or faulty:');
  for (const [name, field] of Object.entries(fileOptionsSchema.omit({ rank: true }).shape)) {
    const inner = field.unwrap();
    const placeholder = inner instanceof z.ZodEnum ? inner.options.join('|') : (PLACEHOLDERS[name] ?? 'NAME');
    const help = field.description?.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
    command.addOption(new Option(asFlag(name as keyof FileOptions, `<${placeholder}>`), help));
  }
  return command.option('--skip-bad-rows', 'take the good rows, and list the others').optionsGroup('Options:');
}

export function parseFileFlags(flags: FileFlags): FileOptions {
  const { value, faults } = check(flagsSchema, flags);
  if (value !== undefined) return value;
  throw new InputError(faults[0]?.reason ?? '', asFlag(faults[0]?.place as keyof FileOptions));
}
