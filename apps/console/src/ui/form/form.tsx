import { type ComponentProps, type ReactNode, type SubmitEvent, useCallback, useEffect, useRef, useState } from 'react';
import type { Fault } from '../../api/problem';
import { faultsOf } from '../../words/faults';
import { Entries } from './entries';
import { FormContext, type Register } from './form-faults';
import { type Claim, placeFault, type Placing } from './placing';
import { type Control, type Flaw, flawOf } from './validity';

interface FormProps extends Omit<ComponentProps<'form'>, 'onSubmit' | 'ref'> {
  readonly onSubmit: (entries: Entries) => void;
  /** What the form has asked for, such as a list. It follows the form, and may hold forms of its own. */
  readonly result?: ReactNode;
}

const NO_FLAWS: ReadonlyMap<string, Flaw> = new Map();

/**
 * Puts the faults of any `Failure` in it, or in its `result`, beside the fields that they name, and leaves the rest to
 * that `Failure`. A field need only have the `name` that the request gives it.
 */
export function Form({ onSubmit, result, ...attributes }: FormProps): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const [claims, addField] = useRegistry<Claim>();
  const [errors, addError] = useRegistry<Error>();
  const [flaws, setFlaws] = useState(NO_FLAWS);
  const [filledIds, setFilledIds] = useState<string[]>([]);

  const faults = errors.flatMap(faultsOf);
  const place = (fault: Fault): Placing | undefined => placeFault(fault, claims, filledIds);
  const refusedIds = faults.flatMap((fault) => place(fault)?.id ?? []).join();
  useEffect(() => {
    if (element.current !== null) revealFaults(element.current);
  }, [flaws, refusedIds]);

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const controls = [...form.querySelectorAll<Control>('input, select, textarea')];
    const found = flawsOf(controls);
    setFlaws(found.size > 0 ? found : NO_FLAWS);
    if (found.size > 0) return;
    setFilledIds(controls.filter(({ value }) => value.trim() !== '').map(({ id }) => id));
    onSubmit(new Entries(new FormData(form)));
  }

  return (
    <FormContext value={{ addField, addError, place, faults, flaws }}>
      <form {...attributes} ref={element} noValidate onSubmit={submit} />
      {result}
    </FormContext>
  );
}

function useRegistry<Item>(): [readonly Item[], Register<Item>] {
  const [items, setItems] = useState<readonly Item[]>([]);
  const register = useCallback((item: Item) => {
    setItems((held) => [...held, item]);
    return () => setItems((held) => held.filter((each) => each !== item));
  }, []);
  return [items, register];
}

function flawsOf(controls: readonly Control[]): Map<string, Flaw> {
  return new Map(
    controls.flatMap((control) => {
      const flaw = flawOf(control);
      return flaw === undefined ? [] : [[control.id, flaw] as const];
    }),
  );
}

/** Unfolds what hides a field at fault, and moves to the first. */
function revealFaults(form: HTMLFormElement): void {
  for (const fold of form.querySelectorAll<HTMLDetailsElement>('details:has([aria-invalid])')) fold.open = true;
  form.querySelector<Control>('[aria-invalid]:enabled')?.focus();
}
