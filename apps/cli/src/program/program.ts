import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { check, describeFault, InputError, parseJson, type ProgramDocument, programSchema } from '#domain';
import { joinWordings } from '#i18n';
import { describeProgram } from '#reporting';
import { readInputFile } from '../files/input-file';
import { isProgramId, shippedProgram } from '../files/program-file';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { phrase } from '../phrases';

export async function checkProgram(terminal: Terminal, argument: string): Promise<void> {
  const program = isProgramId(argument)
    ? shippedProgram(argument)
    : await readInputFile(terminal, argument, parseDocument);
  const { word } = terminal;
  const sections = describeProgram(program).map(
    ({ title, sentences }) => `${word(title)}\n${sentences.map((each) => `  - ${word(each)}\n`).join('')}`,
  );
  const name = word({ en: `${program.name.en} (${program.name.ja})`, ja: program.name.ja });
  await terminal.print(`${program.id}: ${name}\n\n${sections.join('\n')}`);
}

export function showProgram(terminal: Terminal, id: string): Promise<void> {
  return printJson(terminal, shippedProgram(id));
}

export function printProgramSchema(terminal: Terminal): Promise<void> {
  const { $schema, ...schema } = z.toJSONSchema(programSchema, { io: 'input' });
  const description = 'Rules that span fields are beyond this schema: `setsuden program check` tests those too.';
  return printJson(terminal, { $schema, title: 'A Setsuden program', description, ...schema });
}

async function parseDocument(bytes: AsyncIterable<Buffer>): Promise<ProgramDocument> {
  const { value, faults } = check(programSchema, parseJson(await text(bytes)));
  if (value !== undefined) return value;
  const lines = faults.map(({ place, reason }) =>
    describeFault({ place: place === '' ? phrase('whole-document') : place, reason }),
  );
  throw new InputError(
    phrase('document-has-faults', { count: count(faults.length, 'fault'), faults: joinWordings(lines, '\n  ') }),
  );
}

function printJson(terminal: Terminal, value: object): Promise<void> {
  return terminal.print(`${JSON.stringify(value, null, 2)}\n`);
}
