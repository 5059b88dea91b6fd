import { createContext, use, useId, useLayoutEffect } from 'react';
import type { Fault } from '../../api/problem';
import { describeFault, faultsOf } from '../../words/faults';
import { t } from '../../words/language';
import type { Claim, Placing } from './placing';
import { type Constraints, describeFlaw, type Flaw } from './validity';

/** Adds an item, and gives the way to take it out again. */
export type Register<Item> = (item: Item) => () => void;

/** What a form shares with the fields and the failures in it. */
export interface FormFaults {
  readonly addField: Register<Claim>;
  readonly addError: Register<Error>;
  readonly place: (fault: Fault) => Placing | undefined;
  readonly faults: readonly Fault[];
  /** By the ids of their fields. */
  readonly flaws: ReadonlyMap<string, Flaw>;
}

export const FormContext = createContext<FormFaults | null>(null);

/** A field's id, and what is wrong with it. */
export function useField(
  { name, answersFor }: Omit<Claim, 'id'>,
  constraints: Constraints,
): { id: string; messages: string[] } {
  const id = useId();
  const form = use(FormContext);
  const addField = form?.addField;
  // As text, because `answersFor` is a new object at every render.
  const claim = JSON.stringify({ id, name, answersFor });
  useLayoutEffect(() => addField?.(JSON.parse(claim) as Claim), [addField, claim]);
  if (form === null) return { id, messages: [] };

  const flaw = form.flaws.get(id);
  if (flaw !== undefined) return { id, messages: [describeFlaw(flaw, constraints)] };
  const messages = form.faults.flatMap((fault) => {
    const placing = form.place(fault);
    return placing?.id === id ? [describeBeside(fault, placing, constraints)] : [];
  });
  return { id, messages: [...new Set(messages)] };
}

function describeBeside(fault: Fault, { isExact, item }: Placing, { isList }: Constraints): string {
  if (!isExact) return describeFault(fault);
  return isList && item !== undefined ? `${t(`${item + 1}件目`, `No. ${item + 1}`)}: ${fault.reason}` : fault.reason;
}

/** Hands an error to the form around, if there is one, and gives the faults that none of its fields takes. */
export function useUnplacedFaults(error: Error | null): readonly Fault[] {
  const form = use(FormContext);
  const addError = form?.addError;
  useLayoutEffect(() => (error === null ? undefined : addError?.(error)), [addError, error]);
  return faultsOf(error).filter((fault) => form?.place(fault) === undefined);
}
