import { InputError, locate, type Precedence } from '#domain';
import { fromLegacy, type Legacy, type Phrase } from '#i18n';
import { FileError } from './file-error';
import { Sizes } from './files/sizes';
import { LIMITS, MOST_EXAMPLES, MOST_WARNINGS } from './limits';
import type { FileOptions, OptionName } from './options';
import { linePlace } from './places';
import type { FileReport } from './readings/report';
import { noteOn, type RowNote } from './row-note';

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
  readonly warnings: Phrase[] = [];
  /** Titles, totals and notes. */
  readonly otherRows = { count: 0, first: [] as RowNote[] };
  /** Set by a file that has its own. */
  precedence: Precedence | undefined;
  /** A row is known by one number, which a workbook or a JSON list words in its own way. */
  placeOf: (line: number) => string | Phrase = linePlace;

  private readonly rejected: { line: number; fault: RowNote }[] = [];

  constructor(
    readonly options: FileOptions = {},
    private readonly nameOption?: NameOption,
  ) {}

  get badRows(): RowNote[] {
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

    this.rejected.push({ line, fault: noteOn(this.placeOf(line), located.reason, (error as InputError).place) });
    if (this.rejected.length > LIMITS.badRows) this.refuseForBadRows(`more than ${LIMITS.badRows} rows are bad`);
  }

  refuseForBadRows(why: string): never {
    const [first] = this.badRows;
    throw new FileError(`${why}; the first is ${first?.place.en}: ${first?.reason.en}`);
  }

  passOver(line: number, reason: string): void {
    this.otherRows.count += 1;
    if (this.otherRows.count <= MOST_EXAMPLES) {
      this.otherRows.first.push(noteOn(this.placeOf(line), fromLegacy(reason)));
    }
  }

  warn(given: Legacy): void {
    const warning = fromLegacy(given);
    const { warnings } = this;
    if (warnings.length > MOST_WARNINGS || warnings.some(({ en }) => en === warning.en)) return;
    warnings.push(
      warnings.length < MOST_WARNINGS ? warning : fromLegacy(`warnings after the first ${MOST_WARNINGS} are left out`),
    );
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
