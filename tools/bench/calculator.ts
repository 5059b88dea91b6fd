import { outputOf, reportLines, setsuden } from '#harness';
import type { Answers } from './peer';
import { PROGRAM } from './sites';
import { time } from './stopwatch';
import type { Workload } from './workload';

/** `setsuden settle`, from its start to its last line. */
export async function runCalculator({ paths, sites }: Workload): Promise<{ seconds: number; answers: Answers }> {
  const flags = ['--program', PROGRAM, '--events', paths.events, '--readings', paths.readings, paths.corrections];
  let json = '';
  const seconds = await time(
    `settle, ${sites} sites`,
    async () => (json = outputOf(await setsuden('settle', ...flags, '--json'))),
  );
  const lines = reportLines(json);
  const isReward = (line: string): boolean => line.endsWith('JPY');
  return { seconds, answers: { results: lines.filter((line) => !isReward(line)), rewards: lines.filter(isReward) } };
}
