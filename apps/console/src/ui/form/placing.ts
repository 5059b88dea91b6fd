import type { Fault } from '../../api/problem';

/** Which faults a field takes. */
export interface Claim {
  readonly id: string;
  /** The request's path or parameter that the field fills. */
  readonly name?: string;
  readonly answersFor?: {
    /** Others that are made from it. */
    readonly paths?: readonly string[];
    readonly rules?: readonly string[];
    /** Refusals of these statuses, where they name no other field of the form. */
    readonly statuses?: readonly number[];
  };
}

export interface Placing {
  readonly id: string;
  /** False where the fault's own place says more than the field's label, as a line of a file does. */
  readonly isExact: boolean;
  /** Counted from 0, in a list that the field holds. */
  readonly item?: number;
}

/** The field beside which a fault belongs, if any. `filledIds` are of the fields that were not blank when sent. */
export function placeFault(fault: Fault, claims: readonly Claim[], filledIds: readonly string[]): Placing | undefined {
  const byPath = fault.field === undefined ? undefined : placePath(fault.field, claims, filledIds);
  if (byPath !== undefined) return byPath;

  const byRule = claims.find(({ answersFor }) => answersFor?.rules?.some((rule) => rule === fault.rule));
  if (byRule !== undefined) return { id: byRule.id, isExact: true };

  const nearest =
    claims.find(({ name }) => name !== undefined && name === fault.option) ??
    claims.find(({ answersFor }) => answersFor?.statuses?.includes(fault.status));
  return nearest && { id: nearest.id, isExact: false };
}

function placePath(path: string, claims: readonly Claim[], filledIds: readonly string[]): Placing | undefined {
  const holders = claims.filter((claim) => pathsOf(claim).some((own) => isWithin(path, own)));
  const [first] = holders;
  if (first === undefined) {
    // A fault of `controlGroup` is one of `controlGroup.percent`, if the form has no other part of it.
    const [part, another] = claims.filter((claim) => pathsOf(claim).some((own) => isWithin(own, path)));
    return part && another === undefined ? { id: part.id, isExact: true } : undefined;
  }

  const index = /\[(\d+)\]$/.exec(path)?.[1];
  if (index === undefined) return { id: first.id, isExact: true };
  if (holders.length === 1) return { id: first.id, isExact: true, item: Number(index) };
  // Fields of one name make a list, from which the blank ones are left out.
  const sent = filledIds.filter((id) => holders.some((holder) => holder.id === id));
  return { id: sent[Number(index)] ?? first.id, isExact: true };
}

function pathsOf({ name, answersFor }: Claim): string[] {
  return [...(name === undefined ? [] : [name]), ...(answersFor?.paths ?? [])];
}

function isWithin(path: string, wider: string): boolean {
  return path === wider || path.startsWith(`${wider}.`) || path.startsWith(`${wider}[`);
}
