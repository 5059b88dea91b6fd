import { InputError } from '#domain';
import { type FileFlags, parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput, nameOf } from '../files/input-file';
import { readReadingsFile } from '../files/inspect-file';
import { reportFailure } from '../output/failure';
import { print } from '../output/terminal';
import { count } from '../output/text';
import { describeFile } from './describe-file';

export interface CheckOptions extends FileFlags {
  readonly json?: boolean;
}

/** Shows how each file is understood. It fails if any would be refused. */
export async function checkReadings(paths: readonly string[], flags: CheckOptions): Promise<void> {
  assertOneStandardInput(paths);
  const options = parseFileFlags(flags);

  for (const path of paths) {
    try {
      // On past a bad row, to list them all.
      const { report } = await readReadingsFile(path, { ...options, skipBadRows: true });
      await print(
        flags.json === true ? `${JSON.stringify({ file: path, ...report })}\n` : describeFile(nameOf(path), report),
      );
      if (report.badRows.length > 0 && options.skipBadRows !== true) {
        throw new InputError(
          `would be refused for ${count(report.badRows.length, 'bad row')}; --skip-bad-rows takes the others`,
          nameOf(path),
        );
      }
    } catch (error) {
      reportFailure(error);
    }
  }
}
