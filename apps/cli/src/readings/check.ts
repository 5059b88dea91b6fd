import { InputError } from '#domain';
import { type FileFlags, parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput, nameOf } from '../files/input-file';
import { readReadingsFile } from '../files/inspect-file';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { phrase } from '../phrases';
import { describeFile } from './describe-file';

export interface CheckOptions extends FileFlags {
  readonly json?: boolean;
}

/** Shows how each file is understood. It fails if any would be refused. */
export async function checkReadings(terminal: Terminal, paths: readonly string[], flags: CheckOptions): Promise<void> {
  assertOneStandardInput(paths);
  const options = parseFileFlags(flags);

  for (const path of paths) {
    // On past a bad row, to list them all.
    const file = await readReadingsFile(terminal, path, { ...options, skipBadRows: true }).catch((error: unknown) => {
      terminal.reportFailure(error);
    });
    if (file === undefined) continue;

    const { report } = file;
    await terminal.print(
      flags.json === true
        ? `${JSON.stringify({ file: path, ...report })}\n`
        : describeFile(terminal.language, nameOf(path), report),
    );
    if (report.badRows.length > 0 && options.skipBadRows !== true) {
      const rows = count(report.badRows.length, 'bad row');
      terminal.reportFailure(new InputError(phrase('file-would-be-refused', { rows }), nameOf(path)));
    }
  }
}
