import { InputError, locate, type Precedence } from '#domain';
import { inLanguage } from '#i18n';
import { detached } from './cells/detached';
import { FileError } from './file-error';
import { Sizes } from './files/sizes';
import { LIMITS, MOST_EXAMPLES, MOST_FAULT_CHARACTERS, MOST_WARNINGS } from './limits';
import type { FileOptions, OptionName } from './options';
import type { FileReport } from './readings/report';

/** Spells an option as its reader would give it: as a flag, or as a parameter. */
export type NameOption = (name: OptionName, value?: string) => string;

/** The part of a file's report that the readers fill in as they go. */
type Understanding = Pick<
  FileReport,
  | 'format'
  | 'encoding'
  | 'delimiter'
  | 'layout'
  | 'columns'
  | 'ignoredColumns'
  | 'labels'
  | 'unit'
  | 'dateOrder'
  | 'decimalMark'
>;

/** Goes along with the reading of one file. It holds what the sender has said, and collects what the readers find. */
export class Inspection {
  readonly understanding: Understanding = { format: [] };
  readonly sizes = new Sizes();
  readonly warnings: string[] = [];
  /** Titles, totals and notes. */
  readonly otherRows = { count: 0, first: [] as { place: string; reason: string }[] };
  /** Set by a file that has its own. */
  precedence: Precedence | undefined;
  /** A row is known by one number, which a workbook or a JSON list words in its own way. */
  placeOf = (line: number): string => `line ${line}`;

  private readonly rejected: { line: number; fault: { place: string; reason: string } }[] = [];

  constructor(
    readonly options: FileOptions = {},
    private readonly nameOption?: NameOption,
  ) {}

  get badRows(): { place: string; reason: string }[] {
    return this.rejected.toSorted((a, b) => a.line - b.line).map(({ fault }) => fault);
  }

  /** Refuses the file for a row's fault, unless bad rows are to be left out. */
  reject(line: number, error: unknown): void {
    const located = locate(error, this.placeOf(line));
    if (!(located instanceof InputError) || located instanceof FileError) throw located;
    const { skipBadRows } = this.options;
    if (skipBadRows === undefined) throw located;
    if (!skipBadRows) {
      throw new InputError(`${located.reason.en} (${this.spell('skipBadRows')} leaves such rows out)`, located.place);
    }

    this.rejected.push({
      line,
      fault: { place: shortened(inLanguage(located.place, 'en')), reason: shortened(located.reason.en) },
    });
    if (this.rejected.length > LIMITS.badRows) this.refuseForBadRows(`more than ${LIMITS.badRows} rows are bad`);
  }

  refuseForBadRows(why: string): never {
    const [{ place, reason } = { place: '', reason: '' }] = this.badRows;
    throw new FileError(`${why}; the first is ${place}: ${reason}`);
  }

  passOver(line: number, reason: string): void {
    this.otherRows.count += 1;
    if (this.otherRows.count <= MOST_EXAMPLES) {
      this.otherRows.first.push({ place: this.placeOf(line), reason: shortened(reason) });
    }
  }

  warn(warning: string): void {
    const { warnings } = this;
    if (warnings.length > MOST_WARNINGS || warnings.includes(warning)) return;
    warnings.push(warnings.length < MOST_WARNINGS ? warning : `warnings after the first ${MOST_WARNINGS} are left out`);
  }

  /** We do not guess. Where the sender has no options, `otherwise` says how to mend the file. */
  unclear(what: string, name: OptionName, values: readonly string[], otherwise = 'mend the file'): FileError {
    const { nameOption } = this;
    const advice = nameOption ? `give ${values.map((value) => nameOption(name, value)).join(' or ')}` : otherwise;
    return new FileError(`${what}; ${advice}`);
  }

  /** What a file says of itself, else what the sender says of it. The two may not differ. */
  agree<Name extends OptionName>(name: Name, inFile: FileOptions[Name]): FileOptions[Name] {
    const given = this.options[name];
    if (inFile === undefined || given === undefined || given === inFile) return inFile ?? given;
    throw new FileError(`${this.spell(name, String(given))} contradicts the file, which says ${String(inFile)}`);
  }

  spell(name: OptionName, value?: string): string {
    return this.nameOption?.(name, value) ?? name;
  }
}

function shortened(text: string): string {
  if (text.length <= MOST_FAULT_CHARACTERS) return detached(text);
  // Half of a character could not be stored.
  return detached(`${text.slice(0, MOST_FAULT_CHARACTERS).replace(/\p{Cs}$/u, '')}…`);
}
