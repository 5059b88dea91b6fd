import type { Body } from '../../api/client';
import type { Entries } from '../../ui/form/entries';

export type Plan = Body<'previewEvent'>;
export type Voltage = NonNullable<NonNullable<Plan['target']>['voltages']>[number];

/** What was entered in the fields of `Terms` and `Targets`. */
export function planOf(entries: Entries): Plan {
  const percent = Number(entries.text('controlGroup.percent'));
  const ifAny = <Item>(items: Item[] = []): Item[] | undefined => (items.length > 0 ? items : undefined);
  const listed = (name: string): string[] | undefined => ifAny(entries.list(name));
  return {
    id: entries.optional('id'),
    date: entries.text('date'),
    start: entries.text('start'),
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
