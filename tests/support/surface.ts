import { APPS, PROBLEM_STATUSES } from '#contracts';
import { outputOf, readDocument, setsuden } from '#testing';
import { catalogEntries } from './catalogs';

const NEEDS = ' needs ';
const ONLY_IF = ' only if ';
const mayBeNull = ({ type, anyOf = [] }) => [type].flat().includes('null') || anyOf.some(mayBeNull);

/** A line for each field, its types and its choices. `mark` goes with those that must be there. */
function* fieldsOf(schema, place, mark) {
  if (typeof schema !== 'object') return;
  for (const type of [schema.type ?? []].flat()) yield `${place}: ${type}`;
  for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield `${place} = ${value}`;
  for (const branch of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) yield* fieldsOf(branch, place, mark);
  yield* fieldsOf(schema.items, `${place}[]`, mark);
  yield* fieldsOf(schema.additionalProperties, `${place}.*`, mark);
  const [kind, { const: value } = {}] =
    Object.entries(schema.properties ?? {}).find(([, field]) => 'const' in field) ?? [];
  const condition = mark === NEEDS && kind !== undefined ? `${ONLY_IF}${place}.${kind} = ${value}` : '';
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    if (schema.required?.includes(name)) yield `${place}${mark}${name}${condition}`;
    if (mark !== NEEDS && !mayBeNull(field)) yield `${place}.${name} is never null`;
    yield* fieldsOf(field, `${place}.${name}`, mark);
  }
}

const inputOf = (schema, place) => fieldsOf(schema, place, NEEDS);
const outputFieldsOf = (schema, place) => fieldsOf(schema, place, ' always has ');

function* routes() {
  const { paths, components } = readDocument('openapi.json');
  for (const name of Object.keys(components.schemas)) yield `schema ${name}`;
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { operationId, parameters, requestBody, responses, 'x-roles': roles }] of Object.entries(
      methods,
    )) {
      const route = `${method.toUpperCase()} ${path}`;
      yield `${route} is ${operationId}`;
      for (const role of roles ?? ['anyone']) yield `${route} admits ${role}`;
      yield `${route} parameters: object`;
      if (requestBody?.required) yield `${route} parameters${NEEDS}a body`;
      for (const { name, required, schema } of parameters) {
        if (required) yield `${route} parameters${NEEDS}${name}`;
        yield* inputOf(schema, `${route} parameters.${name}`);
      }
      for (const [type, { schema }] of Object.entries(requestBody?.content ?? {})) {
        yield* inputOf(schema, `${route} ${type}`);
      }
      for (const [status, { content = {} }] of Object.entries(responses)) {
        for (const [type, { schema }] of Object.entries(content)) {
          yield* outputFieldsOf(schema, `${route} ${status} ${type}`);
        }
      }
    }
  }
}

function* topics() {
  const { channels, operations } = readDocument('asyncapi.json');
  for (const [id, { address, tags, messages }] of Object.entries(channels)) {
    if (tags[0].name === 'internal') continue;
    const fields = operations[id].action === 'receive' ? inputOf : outputFieldsOf;
    for (const { payload } of Object.values(messages)) yield* fields(payload, address);
  }
}

async function commands(...path) {
  const help = outputOf(await setsuden(...path, '--help'));
  const name = ['setsuden', ...path].join(' ');
  const flags = [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => `${name} ${flag}`);
  const below = [...(help.split('Commands:')[1] ?? '').matchAll(/^ {2}(?!help)(\w+)/gm)];
  const lines = [name, ...flags];
  for (const [, command] of below) lines.push(...(await commands(...path, command)));
  return lines;
}

/** All that a retailer's programs can be written against. */
export async function surface() {
  const documents = inputOf(readDocument('program.schema.json'), 'program');
  const problems = Object.entries(PROBLEM_STATUSES).map(([kind, status]) => `problem ${kind} is a ${status}`);
  const apps = APPS.map((app) => `setsuden serve ${app}`);
  const codes = catalogEntries().map(({ code }) => `code ${code}`);
  return [...new Set([...problems, ...codes, ...apps, ...routes(), ...topics(), ...documents, ...(await commands())])];
}

/** What has gone, and what must now be sent along with something that could be sent without it. */
export function breaksBetween(released, current) {
  const [before, now] = [new Set(released), new Set(current)];
  const isNeed = (line) => line.includes(NEEDS);
  function isNewNeed(line) {
    // Release 0.1 did not note which kind of a union has the need.
    const [need, condition = `${line.split(NEEDS)[0]}: object`] = line.split(ONLY_IF);
    return !before.has(line) && !before.has(need) && before.has(condition);
  }
  return [
    ...released.filter((line) => !isNeed(line) && !now.has(line)),
    ...current.filter((line) => isNeed(line) && isNewNeed(line)),
  ];
}
