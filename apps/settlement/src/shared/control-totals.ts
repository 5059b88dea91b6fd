import { type Decimal, InputError } from '#domain';
import { requestPhrase } from '#service-kit';
import { phrase } from './phrases';

interface Controls {
  readonly controlRows: number;
  readonly controlTotal: string;
}

/** Holds a list to what its source counted, so that a file that was cut short or edited is not taken. */
export function assertMeetsControls({ controlRows, controlTotal }: Controls, rows: number, total: Decimal): void {
  const place = (field: keyof Controls): ReturnType<typeof requestPhrase> =>
    requestPhrase('query-parameter', { field });
  if (rows !== controlRows) {
    throw new InputError(phrase('control-rows-differ', { controlRows, rows }), place('controlRows'));
  }
  if (!total.equals(controlTotal)) {
    throw new InputError(
      phrase('control-total-differs', { controlTotal, total: total.toFixed() }),
      place('controlTotal'),
    );
  }
}
