import type { Readable } from 'node:stream';
import { request } from 'undici';
import { type Operation, postHeadersSchema, type RequestOf, type ResponseOf } from '#contracts';
import type { Language } from '#i18n';
import { causeOf, Failure } from '#runtime';
import { ApiError, readProblem } from './api-error';
import { phrase } from './phrases';

export interface CallOptions {
  /** Sent in place of a JSON body. */
  readonly stream?: { readonly mediaType: string; readonly bytes: Readable };
  readonly signal?: AbortSignal;
}

/** A request's parameters by name. Only `body` is more than a scalar. */
type Fields = Record<string, string | number | undefined>;

/** Calls the operations of `#contracts`, with their types. */
export class ApiClient {
  readonly url: string;

  constructor(
    url: string,
    private readonly headers: Readonly<Record<string, string>>,
  ) {
    this.url = url.replace(/\/+$/, '');
  }

  /** Refusals come in `language`, and otherwise in English. */
  static withKey(url: string, apiKey: string, language?: Language): ApiClient {
    return new ApiClient(url, { authorization: `Bearer ${apiKey}`, ...(language && { 'accept-language': language }) });
  }

  call<Of extends Operation>(operation: Of, input: RequestOf<Of>, options?: CallOptions): Promise<ResponseOf<Of>>;
  call<Of extends Operation>(
    operation: Of,
    input: Omit<RequestOf<Of>, 'body'>,
    options: CallOptions & Required<Pick<CallOptions, 'stream'>>,
  ): Promise<ResponseOf<Of>>;
  async call<Of extends Operation>(
    operation: Of,
    input: RequestOf<Of> | Omit<RequestOf<Of>, 'body'>,
    options: CallOptions = {},
  ): Promise<ResponseOf<Of>> {
    const answer = parseJson(await this.download(operation, input as RequestOf<Of>, options));
    if (answer === undefined) throw new Failure(phrase('unexpected-answer', { url: this.url, path: operation.path }));
    return answer as ResponseOf<Of>;
  }

  /** The answer's bytes, for an operation that gives a file. */
  async download<Of extends Operation>(
    operation: Of,
    input: RequestOf<Of>,
    options: CallOptions = {},
  ): Promise<Buffer> {
    const { status, bytes } = await this.send(operation, input as Fields, options).catch((error: unknown) => {
      throw new Failure(phrase('no-answer', { url: this.url, cause: causeOf(error) }), { cause: error });
    });
    if (status < 300) return bytes;

    const problem = readProblem(parseJson(bytes));
    if (problem !== undefined) throw new ApiError(problem);
    throw new Failure(phrase('unexpected-status', { url: this.url, path: operation.path, status }));
  }

  private async send(
    operation: Operation,
    input: Fields,
    { stream, signal }: CallOptions,
  ): Promise<{ status: number; bytes: Buffer }> {
    const given = (fields: Operation['query']): Record<string, string> =>
      Object.fromEntries(
        Object.keys(fields?.shape ?? {}).flatMap((name) =>
          input[name] === undefined ? [] : [[name, String(input[name])]],
        ),
      );

    const params = given(operation.params);
    const url = new URL(
      this.url + operation.path.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(params[name] ?? '')),
    );
    url.search = new URLSearchParams(given(operation.query)).toString();
    const body = stream?.bytes ?? (input.body === undefined ? undefined : JSON.stringify(input.body));

    const response = await request(url, {
      method: operation.method,
      headers: {
        ...this.headers,
        ...given(postHeadersSchema),
        ...(body && { 'content-type': stream?.mediaType ?? 'application/json' }),
      },
      body,
      signal,
      // The check of a large upload takes as long as it takes.
      headersTimeout: 0,
    });
    return { status: response.statusCode, bytes: Buffer.from(await response.body.arrayBuffer()) };
  }
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}
