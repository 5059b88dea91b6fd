// Types the console's client from the OpenAPI document, and gives the program form its schema.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import toTypes, { astToString } from 'openapi-typescript';
import { z } from 'zod';
import { openApiDocument, publishProgram } from '#contracts';

const here = import.meta.dirname;
const document = openApiDocument();
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, { operationId, parameters, 'x-roles': roles = [] }]) => {
    const query = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
    return [operationId, { method, path, query, roles }];
  }),
);
mkdirSync(join(here, 'generated'), { recursive: true });
writeFileSync(join(here, 'generated/operations.json'), JSON.stringify(Object.fromEntries(operations)));
writeFileSync(join(here, 'generated/schema.d.ts'), astToString(await toTypes(document, { defaultNonNullable: false })));
writeFileSync(
  join(here, 'generated/program.schema.json'),
  JSON.stringify(z.toJSONSchema(publishProgram.body, { io: 'input' })),
);
