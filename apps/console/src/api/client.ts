import createClient from 'openapi-fetch';
import routes from '../../generated/operations.json';
import type { operations } from '../../generated/schema';
import { chosenLanguage } from '../words/language';
import { memberToken } from './member-token';
import { ApiError, FileChanged } from './problem';

export type Operation = keyof operations;

export const OPERATIONS: readonly string[] = Object.keys(routes);

type Given<Part> = [Part] extends [undefined] ? unknown : NonNullable<Part>;
type Json<Holder> = Holder extends { content: { 'application/json': infer Content } } ? Content : never;

/** An operation's parameters by name. */
export type ParametersOf<Name extends Operation> = Given<operations[Name]['parameters']['path']> &
  Given<operations[Name]['parameters']['query']>;

export type Body<Name extends Operation> = Json<operations[Name]['requestBody']>;
export type Input<Name extends Operation> = ParametersOf<Name> &
  ([Body<Name>] extends [never] ? unknown : { body: Body<Name> });
export type Answer<Name extends Operation> = Json<operations[Name]['responses'][keyof operations[Name]['responses']]>;
export type Item<Name extends Operation> = Answer<Name> extends { items: (infer Each)[] } ? Each : never;

type Fields = Readonly<Record<string, unknown>>;

// The types above have checked a call by its operation's name, so the client need not by its path.
const client =
  createClient<Record<string, Record<'get', { parameters: Fields; requestBody?: never; responses: Fields }>>>();

/** With `bearer`, it is sent in place of the session. */
export async function call<Name extends Operation>(
  name: Name,
  input: Input<Name>,
  bearer?: string,
): Promise<Answer<Name>> {
  return (await send(name, input as Fields, 'json', bearer)) as Answer<Name>;
}

export async function download<Name extends Operation>(name: Name, input: Input<Name>): Promise<Blob> {
  return (await send(name, input as Fields, 'blob')) as Blob;
}

async function send(
  name: Operation,
  input: Fields,
  parseAs: 'json' | 'blob',
  bearer = memberToken(),
): Promise<unknown> {
  const { method, path } = routes[name];
  const language = chosenLanguage();
  const { data, error, response } = await client
    .request(method as 'get', path, {
      params: { path: input, query: queryOf(name, input) },
      body: input.body as undefined,
      headers: { 'accept-language': language, authorization: bearer && `Bearer ${bearer}` },
      parseAs,
    })
    .catch(() => Promise.reject(new ApiError(0)));
  if (!response.ok) throw new ApiError(response.status, error, language);
  return data;
}

/** Sends a file as it is. `fetch` cannot tell how much of it has gone. */
export async function sendFile<Name extends Operation>(
  name: Name,
  parameters: ParametersOf<Name>,
  file: File,
  onProgress: (share: number) => void = () => undefined,
): Promise<Answer<Name>> {
  // Sent all the same, it would fail like a lost connection.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new FileChanged()));
  const language = chosenLanguage();
  const request = new XMLHttpRequest();
  const { method, path } = routes[name];
  const filled = path.replace(/\{(\w+)\}/g, (_, key: string) =>
    encodeURIComponent(String((parameters as Fields)[key])),
  );
  request.open(method, `${filled}?${new URLSearchParams(queryOf(name, parameters as Fields)).toString()}`);
  request.setRequestHeader('content-type', 'application/octet-stream');
  request.setRequestHeader('accept-language', language);
  request.responseType = 'json';
  request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);

  return new Promise((resolve, reject) => {
    request.onloadend = () => {
      const [status, answer] = [request.status, request.response as Answer<Name> | null];
      if (status >= 200 && status < 300 && answer !== null) resolve(answer);
      else reject(new ApiError(status, answer, language));
    };
    request.send(file);
  });
}

function queryOf(name: Operation, input: Fields): Record<string, string> {
  const names: readonly string[] = routes[name].query;
  const given = Object.entries(input).filter(([key, value]) => names.includes(key) && value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, String(value)]));
}

export function rolesFor(name: Operation): readonly string[] {
  return routes[name].roles;
}
