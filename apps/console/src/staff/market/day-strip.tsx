import type { ReactNode } from 'react';
import { t } from '../../words/language';
import { slotOf } from '../../words/times';

interface DayStripProps {
  readonly prices: readonly (string | null)[];
  readonly reserves: readonly (string | null)[];
  /** The price at the top, which all areas share. */
  readonly top: number;
  readonly events: readonly { readonly start: string; readonly end: string }[];
}

/** Below this forecast the government may issue an advisory. */
const TIGHT_PERCENT = 5;
const HEIGHT = 30;

/** The figures beside it say the same, so it is hidden from screen readers. */
export function DayStrip({ prices, reserves, top, events }: DayStripProps): ReactNode {
  const heightOf = (price: string): number => Math.max((HEIGHT * Number(price)) / top, 0.6);
  return (
    <svg className="strip" viewBox={`0 0 48 ${HEIGHT + 6}`} preserveAspectRatio="none" aria-hidden>
      {events.map(({ start, end }, index) => (
        <rect key={index} className="event" x={slotOf(start)} width={slotOf(end) - slotOf(start)} height={HEIGHT} />
      ))}
      {[12, 24, 36].map((slot) => (
        <line key={slot} x1={slot} x2={slot} y2={HEIGHT} />
      ))}
      {prices.map(
        (price, slot) =>
          price !== null && (
            <rect
              key={slot}
              className="price"
              x={slot + 0.1}
              width={0.8}
              y={HEIGHT - heightOf(price)}
              height={heightOf(price)}
            />
          ),
      )}
      {reserves.map(
        (reserve, slot) =>
          reserve !== null && (
            <rect
              key={slot}
              className={Number(reserve) < TIGHT_PERCENT ? 'tight' : 'ample'}
              x={slot}
              width={1}
              y={HEIGHT + 2}
              height={4}
            />
          ),
      )}
    </svg>
  );
}

export function StripLegend(): ReactNode {
  const kinds = [
    ['price', t('価格', 'Price')],
    ['tight', t(`予備率 ${TIGHT_PERCENT}% 未満`, `Reserve under ${TIGHT_PERCENT}%`)],
    ['event', t('節電要請', 'An event')],
  ];
  return (
    <p className="legend">
      {kinds.map(([kind, label]) => (
        <span key={kind}>
          <i className={kind} />
          {label}
        </span>
      ))}
      <span>{t('縦線は6時・12時・18時', 'Lines at 06:00, 12:00 and 18:00')}</span>
    </p>
  );
}
