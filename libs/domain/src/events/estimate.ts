import { Decimal, roundMoney } from '../numbers/rounding';
import { SLOT_MINUTES } from '../time/slot';

export interface Extent {
  readonly sites: number;
  readonly slots: number;
}

interface EstimatedOutcome {
  readonly kwh: string;
  readonly cost: string;
}

export function kwhPerSiteHour(extent: Extent, kwh: Decimal): Decimal {
  return kwh.dividedBy(siteHoursOf(extent));
}

/** What an event comes to at the mean, the lowest and the highest of some rates, in kWh for each site and hour. */
export function estimateOutcome(
  extent: Extent,
  unitPrice: string,
  rates: readonly Decimal[],
): Record<'expected' | 'least' | 'most', EstimatedOutcome> | null {
  if (rates.length === 0) return null;
  function outcomeAt(rate: Decimal): EstimatedOutcome {
    const kwh = rate.times(siteHoursOf(extent));
    const cost = roundMoney(kwh.times(unitPrice), { mode: 'half-up', to: '1' });
    return { kwh: kwh.toDecimalPlaces(1, Decimal.ROUND_HALF_UP).toFixed(), cost: cost.toFixed() };
  }
  return {
    expected: outcomeAt(Decimal.sum(...rates).dividedBy(rates.length)),
    least: outcomeAt(Decimal.min(...rates)),
    most: outcomeAt(Decimal.max(...rates)),
  };
}

export function siteHoursOf({ sites, slots }: Extent): Decimal {
  return new Decimal(sites * slots * SLOT_MINUTES).dividedBy(60);
}
