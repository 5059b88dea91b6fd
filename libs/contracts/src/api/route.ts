import { z } from 'zod';
import { programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { phrase } from '../phrases';
import type { AppName } from '../services';
import type { Role } from './roles';

/** What a caller and a handler must agree on. */
export interface Operation {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  readonly path: string;
  readonly params?: z.ZodObject;
  readonly query?: z.ZodObject;
  readonly body?: z.ZodType;
  /** Media types that are streamed to the handler, as an alternative to a JSON body. */
  readonly streams?: readonly string[];
  readonly status?: 201 | 202 | 303;
  /** JSON if left out. */
  readonly answersWith?: 'text/html' | 'text/csv' | 'application/octet-stream' | 'image/*';
  readonly response: z.ZodType;
  /** Its answer holds a credential, so a repeat gets it only with the credential that first asked. */
  readonly showsSecret?: true;
  /** Too long for one transaction, so it sees to its idempotency key itself. */
  readonly isStaged?: true;
  /** The header in which another company's server signs the body. The handler checks it. */
  readonly signedIn?: string;
}

/** An operation of the public API. The gateway, the services, the client and OpenAPI all work from it. */
export interface Route extends Operation {
  readonly owner: AppName;
  /** Who may call it, besides an admin. */
  readonly roles: readonly Role[] | 'anyone';
  readonly summary: string;
  readonly description?: string;
  /** A POST that only asks, and so is left out of the audit trail. */
  readonly changesNothing?: true;
  /** It proposes or approves, so its service is told who made the caller's key. */
  readonly takesTwoPeople?: true;
}

export const IDEMPOTENCY_HEADER = 'idempotency-key';
export const REPLAYED_HEADER = 'idempotent-replayed';

/** Every POST takes these. */
export const postHeadersSchema = z.object({
  [IDEMPOTENCY_HEADER]: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe('Sent again under the same key, a request has no second effect and gets the first answer.'),
});

type Field<Of, Key extends string, Side extends 'input' | 'output'> =
  Of extends Record<Key, infer Schema> ? (Side extends 'input' ? z.input<Schema> : z.output<Schema>) : unknown;

type Fields<Of, Side extends 'input' | 'output'> = Field<Of, 'params', Side> &
  Field<Of, 'query', Side> &
  (Of extends { method: 'POST' } ? z.infer<typeof postHeadersSchema> : unknown) &
  (Of extends { body: z.ZodType } ? Body<Field<Of, 'body', Side>> : unknown);

type Body<Value> = undefined extends Value ? { body?: Value } : { body: Value };

/** What a caller gives: parameters by name, and `body`. */
export type RequestOf<Of extends Operation> = Fields<Of, 'input'>;
/** The same once it is checked, with defaults filled in. */
export type InputOf<Of extends Operation> = Fields<Of, 'output'>;
export type ResponseOf<Of extends Operation> = z.output<Of['response']>;

export const programParams = z.object({ programId: programIdSchema });

export const flagSchema = z.stringbool({ truthy: ['true'], falsy: ['false'] }).default(false);

export const dryRunQuery = z.strictObject({ dryRun: flagSchema.describe('Answer as usual, and change nothing.') });

export const newestFirstSchema = flagSchema.describe('Reverses the order.');

export const pageLimitSchema = z.coerce.number<number>().int().min(1).max(1000).default(100);

const AFTER = 'The `next` of the page before.';

export function pageQuery<Cursor extends z.ZodType>(
  cursor: Cursor,
): z.ZodObject<{ after: z.ZodOptional<Cursor>; limit: typeof pageLimitSchema }> {
  return z.strictObject({ after: cursor.optional().describe(AFTER), limit: pageLimitSchema });
}

export const numberCursorSchema = z.string().regex(/^\d{1,15}$/, zodMessage(phrase('expected-cursor')));
export const nextSchema = z.string().nullable().describe('The cursor of the following page. Null on the last.');

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageSchema<Item>(
  item: z.ZodType<Item>,
): z.ZodObject<{ items: z.ZodArray<z.ZodType<Item>>; next: typeof nextSchema }> {
  return z.object({ items: z.array(item), next: nextSchema });
}

/** Makes a page from a query that asked for one row more than `limit`. */
export function toPage<Item>(
  rows: readonly Item[],
  limit: number,
  cursorOf: (last: Item) => string | number,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), next: last === undefined ? null : String(cursorOf(last)) };
}

/** A file is known by its content, so any of these will do for any. */
export const FILE_STREAMS = [
  'application/octet-stream',
  'text/csv',
  'text/tab-separated-values',
  'text/plain',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'application/vnd.ms-excel',
  'application/jsonl',
  'application/x-ndjson',
  'application/xml',
  'text/xml',
  'application/zip',
  'application/x-zip-compressed',
  'application/gzip',
] as const;

export const MOST_ITEMS_PER_REQUEST = 5000;

export function bulk<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item).min(1).max(MOST_ITEMS_PER_REQUEST);
}

export const changeCountsSchema = z.object({ created: z.int(), changed: z.int(), unchanged: z.int() });
export type ChangeCounts = z.infer<typeof changeCountsSchema>;
