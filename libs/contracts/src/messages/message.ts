import { z } from 'zod';
import type { Topic } from './topics';

export interface Outgoing {
  readonly topic: Topic;
  readonly type: string;
  readonly key: string;
  /** Set where it must be the same after a restore. Otherwise it is random. */
  readonly id?: string;
  readonly data: unknown;
}

/** Narrows the closes that a message can change. What is left out stands for any. */
export interface Concern {
  readonly programId?: string;
  readonly firstDate?: string;
  readonly lastDate?: string;
}

interface Definition<Data> {
  readonly type: string;
  readonly topic: Topic;
  readonly schema: z.ZodType<Data>;
  /** Messages with the same key keep their order. */
  key(data: NoInfer<Data>): string | number;
  id?(data: NoInfer<Data>): string;
  concerns?(data: NoInfer<Data>): Concern;
  /** Those that it is about, so that a repair need send no others. */
  supplyPoints?(data: NoInfer<Data>): string[];
  /** The smaller form in which it is sent, which its schema takes too. */
  pack?(data: NoInfer<Data>): unknown;
  /** Much else would wait for it for ever, so it is never set aside as a dead letter. */
  readonly isIndispensable?: true;
}

export interface Message<Data = unknown> extends Definition<Data> {
  parse(data: unknown): Data;
  /** Throws for what consumers could not read: on the bus, it would be a dead letter. */
  of(data: Data): Outgoing;
}

export type DataOf<Of> = Of extends Message<infer Data> ? Data : never;

export function supplyPointsOf(items: readonly { readonly supplyPoint: string }[]): string[] {
  return [...new Set(items.map(({ supplyPoint }) => supplyPoint))];
}

export function defineMessage<Data>(definition: Definition<Data>): Message<Data> {
  const { topic, type, schema } = definition;
  // When it is first needed, which in the console is never. Compiled, it checks a batch in a third of the time.
  let compiled: z.ZodType<Data> | undefined;
  const parse = (data: unknown): Data => (compiled ??= z.compile(schema)).parse(data);
  return {
    ...definition,
    parse,
    of: (data) => ({
      topic,
      type,
      key: String(definition.key(data)),
      id: definition.id?.(data),
      data: definition.pack ? definition.pack(parse(data)) : parse(data),
    }),
  };
}
