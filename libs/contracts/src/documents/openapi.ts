import type { z } from 'zod';
import { SESSION_COOKIE } from '../api/access';
import { PROBLEM_MEDIA_TYPE, problemSchema } from '../api/problem';
import { admittedRoles } from '../api/roles';
import { postHeadersSchema, type Route } from '../api/route';
import { routesBySubject } from '../api/routes';
import { type Json, LICENSE, toJsonSchema } from './json-schema';
import { hoistNamedSchemas } from './named-schemas';

export function openApiDocument(): Json {
  const paths: Record<string, Json> = {};
  for (const [subject, routes] of Object.entries(routesBySubject)) {
    for (const [operationId, route] of Object.entries(routes)) {
      const operations = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
      operations[route.method.toLowerCase()] = { operationId, tags: [subject], ...describe(route) };
    }
  }
  const hoisted = hoistNamedSchemas(paths);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Setsuden',
      version: '1',
      description: 'Demand-response programs, from meter readings to rewards. Energy and money are decimal strings.',
      license: { name: LICENSE, identifier: LICENSE },
    },
    security: [{ apiKey: [] }, { session: [] }],
    tags: Object.keys(routesBySubject).map((name) => ({ name })),
    paths: hoisted.paths,
    components: {
      schemas: hoisted.schemas,
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: "An API key, or a member's token." },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE, description: 'Set by `/v1/sign-in`.' },
      },
      responses: {
        Problem: {
          description: 'Refused or failed. A refused request changes nothing.',
          content: { [PROBLEM_MEDIA_TYPE]: { schema: toJsonSchema(problemSchema, 'output') } },
        },
      },
    },
  };
}

function describe(route: Route): Json {
  return {
    summary: route.summary,
    ...(route.roles === 'anyone'
      ? { description: route.description, security: [] }
      : {
          description: `${route.description ?? ''}\n\nRoles: ${admittedRoles(route.roles).join(', ')}.`.trim(),
          'x-roles': admittedRoles(route.roles),
        }),
    parameters: [
      ...parameters('path', route.params),
      ...parameters('query', route.query),
      ...parameters('header', route.method === 'POST' ? postHeadersSchema : undefined),
      ...(route.signedIn ? [{ name: route.signedIn, in: 'header', required: true, schema: { type: 'string' } }] : []),
    ],
    ...(route.body && { requestBody: requestBody(route.body, route.streams ?? []) }),
    responses: {
      [route.status ?? 200]:
        route.status === 303
          ? { description: 'Redirected' }
          : {
              description: route.status === 202 ? 'Accepted' : 'Done',
              content: {
                [route.answersWith ?? 'application/json']: { schema: toJsonSchema(route.response, 'output') },
              },
            },
      default: { $ref: '#/components/responses/Problem' },
    },
  };
}

function requestBody(json: z.ZodType, streams: readonly string[]): Json {
  const files = streams.map((mediaType): [string, Json] => [mediaType, { schema: { type: 'string' } }]);
  return {
    required: !json.safeParse(undefined).success,
    content: { 'application/json': { schema: toJsonSchema(json, 'input') }, ...Object.fromEntries(files) },
  };
}

function parameters(place: string, fields: z.ZodObject<Record<string, z.ZodType>> | undefined): Json[] {
  return Object.entries(fields?.shape ?? {}).map(([name, field]) => {
    // On the wire every parameter is text; its parsed type tells a reader more.
    const { description, ...schema } = toJsonSchema(field, 'output');
    return { name, in: place, required: !field.safeParse(undefined).success, description, schema };
  });
}
