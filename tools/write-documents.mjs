// Renews the documents that are generated from the code. A test fails while one is out of date.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { asyncApiDocument, openApiDocument } from '#contracts';

const documents = {
  'docs/openapi.json': openApiDocument(),
  'docs/asyncapi.json': asyncApiDocument(),
  'docs/program.schema.json': JSON.parse(execFileSync(process.execPath, ['bin/setsuden.js', 'program', 'schema'])),
};
for (const [filepath, document] of Object.entries(documents)) {
  writeFileSync(filepath, await format(JSON.stringify(document), { ...(await resolveConfig(filepath)), filepath }));
  console.log(`Wrote ${filepath}`);
}
