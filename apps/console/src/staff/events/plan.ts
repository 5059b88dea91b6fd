import type { Body } from '../../api/client';
import type { Entries } from '../../ui/form/entries';

export type Plan = Body<'previewEvent'>;
export type Voltage = NonNullable<NonNullable<Plan['target']>['voltages']>[number];

/** What was entered in the fields of `Terms` and `Targets`. */
export function planOf(entries: Entries, taken: readonly { id: string }[] = []): Plan {
  const [date, start] = [entries.text('date'), entries.text('start')];
  const percent = Number(entries.text('controlGroup.percent'));
  const ifAny = <Item>(items: Item[] = []): Item[] | undefined => (items.length > 0 ? items : undefined);
  const listed = (name: string): string[] | undefined =>
    ifAny(
      entries
        .code(name)
        ?.split(/\s*[\n,、]\s*/)
        .filter(Boolean),
    );
  return {
    id: entries.optional('id') ?? freeId(`${date}-${start.replace(':', '')}`, taken),
    date,
    start,
    end: entries.text('end'),
    direction: entries.text('direction') as Plan['direction'],
    unitPrice: entries.code('unitPrice'),
    cause: entries.text('cause') as Plan['cause'],
    causeNote: entries.optional('causeNote'),
    controlGroup: percent > 0 ? { percent } : null,
    target: {
      areas: ifAny(entries.all('target.areas')),
      voltages: ifAny(entries.all('target.voltages') as Voltage[]),
      plans: listed('target.plans'),
      supplyPoints: listed('target.supplyPoints')?.map((each) => each.replace(/[\s-]/g, '')),
      skipsCalledSites: entries.has('target.skipsCalledSites') || undefined,
    },
  };
}

/** An id is never used again, so a second event at one time, such as one that replaces a cancelled one, needs another. */
export function freeId(stem: string, taken: readonly { id: string }[]): string {
  const ids = new Set(taken.map(({ id }) => id));
  let id = stem;
  for (let number = 2; ids.has(id); number += 1) id = `${stem}-${number}`;
  return id;
}
