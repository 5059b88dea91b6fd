import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { check, InputError, parseJson, type ProgramDocument, programSchema } from '#domain';
import { describeProgram } from '#reporting';
import { readInputFile } from '../files/input-file';
import { isProgramId, shippedProgram } from '../files/program-file';
import { print } from '../output/terminal';
import { count } from '../output/text';

export async function checkProgram(argument: string): Promise<void> {
  const program = isProgramId(argument) ? shippedProgram(argument) : await readInputFile(argument, parseDocument);
  const sections = describeProgram(program).map(
    ({ title, sentences }) => `${title}\n${sentences.map((each) => `  - ${each}\n`).join('')}`,
  );
  await print(`${program.id}: ${program.name.en} (${program.name.ja})\n\n${sections.join('\n')}`);
}

export function showProgram(id: string): Promise<void> {
  return printJson(shippedProgram(id));
}

export function printProgramSchema(): Promise<void> {
  const { $schema, ...schema } = z.toJSONSchema(programSchema, { io: 'input' });
  const description = 'Rules that span fields are beyond this schema: `setsuden program check` tests those too.';
  return printJson({ $schema, title: 'A Setsuden program', description, ...schema });
}

async function parseDocument(bytes: AsyncIterable<Buffer>): Promise<ProgramDocument> {
  const { value, faults } = check(programSchema, parseJson(await text(bytes)));
  if (value !== undefined) return value;
  const lines = faults.map(({ place, reason }) => `\n  ${place === '' ? 'the document' : place}: ${reason.en}`);
  throw new InputError(`${count(faults.length, 'fault')}${lines.join('')}`);
}

function printJson(value: object): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}
