import type { CSSProperties, ReactNode } from 'react';
import type { Item } from '../api/client';
import { switchLanguage, t } from '../words/language';
import logo from './logo.svg';

export type Brand = Item<'listBrands'>;

/** A program's own, else the retailer's. */
export function brandOf(brands: readonly Brand[], programId: string | null): Brand | undefined {
  return brands.find((each) => each.programId === programId) ?? brands.find((each) => each.programId === null);
}

export function coloursOf(brand: Brand | undefined): CSSProperties | undefined {
  const colour = brand?.colour;
  return colour
    ? ({ '--brand': colour, '--brand-dark': `color-mix(in srgb, ${colour} 80%, black)` } as CSSProperties)
    : undefined;
}

/** Setsuden's own, unless it is given the retailer's. */
export function BrandMark({ brand }: { brand?: Brand }): ReactNode {
  const picture = brand ? brand.logo : logo;
  return (
    <span className="brand">
      {picture && <img src={picture} alt="" />}
      {brand ? t(brand.name.ja, brand.name.en) : 'Setsuden'}
    </span>
  );
}

export function Contact({ brand: { name, contact } }: { brand: Brand }): ReactNode {
  return (
    <address className="prose lines">
      <strong>{t(name.ja, name.en)}</strong>
      {`\n${t(contact.ja, contact.en)}`}
    </address>
  );
}

export function LanguageSwitch(): ReactNode {
  return (
    <button type="button" className="quiet" lang={t('en', 'ja')} onClick={switchLanguage}>
      {t('English', '日本語')}
    </button>
  );
}
