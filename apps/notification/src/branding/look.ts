import { getLogo, type ScopedBrand } from '#contracts';
import type { Language } from '#i18n';

const DEFAULT_COLOUR = '#0b6b53';

/** What a mail's HTML, and a page without the console, show of a brand. */
export interface Look {
  readonly name: string | undefined;
  readonly contact: string[];
  readonly colour: string;
  readonly logo: string | undefined;
}

/** `origin` is the gateway's. The logo is linked, since a million mails would each have to carry it. */
export function lookOf(brand: ScopedBrand | undefined, language: Language, origin: string): Look {
  const query = brand?.programId ? `?programId=${brand.programId}` : '';
  return {
    name: brand?.name[language],
    contact: brand?.contact[language].split(/\r?\n/).filter(Boolean) ?? [],
    colour: brand?.colour ?? DEFAULT_COLOUR,
    logo: brand?.logo ? origin + getLogo.path + query : undefined,
  };
}
