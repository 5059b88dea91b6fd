import { at, InputError } from '#domain';
import { parseSite } from '../cells/sites';
import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { isTotalLabel } from '../tables/other-rows';

/** Throws an input error for a site key that the caller cannot take. */
export type AssertSite = (site: string) => void;

/** Turns a file's site keys into the caller's. */
export class SiteKeys {
  /** For a file that names none. */
  readonly only: string | undefined;
  private readonly replacements = new Map<string, string>();
  private last: { cell: string; site: string } | undefined;

  constructor(
    private readonly inspection: Inspection,
    private readonly assertSite?: AssertSite,
  ) {
    const { site } = inspection.options;
    this.only = at(inspection.spell('site'), () => {
      if (site?.includes('=') !== true) return site && this.parse(site);
      for (const pair of site.split(',')) {
        const [old = '', replacement = ''] = pair.split('=');
        if (old === '' || replacement === '') {
          throw new InputError('expected one site, or pairs such as OLD=NEW,OLD=NEW');
        }
        this.replacements.set(parseSite(old), this.check(parseSite(replacement)));
      }
      return undefined;
    });
  }

  readonly parse = (cell: string): string => {
    // A site's rows mostly follow each other.
    if (cell === this.last?.cell) return this.last.site;
    const key = parseSite(cell);
    if (!/^\d+$/.test(key) && isTotalLabel(key)) throw new InputError('a total is no site');
    const site = this.replacements.get(key) ?? this.check(key);
    if (this.only !== undefined && site !== this.only) {
      const { inspection } = this;
      throw new FileError(
        `the file names its own site; to replace it, give ${inspection.spell('site', `${key}=${this.only}`)}`,
      );
    }
    this.last = { cell, site };
    return site;
  };

  private check(site: string): string {
    try {
      this.assertSite?.(site);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${error.reason.en}; ${this.inspection.spell('site', 'OLD=NEW')} replaces a key`);
    }
    return site;
  }
}
