import { publishProgram } from '#contracts';
import { assertOneStandardInput } from '../files/input-file';
import type { Terminal } from '../output/terminal';
import { waitForServices } from '../platform/catch-up';
import { connect, type PlatformOptions } from '../platform/connect';
import { type HistoryOptions, readHistory } from './history';
import { ImportSteps } from './import-steps';
import { phrase } from './phrases';
import { resolveProgram } from './program';
import { describeCounts } from './tallies';
import { warnOfEventsOnPlatform, warnOfWaivedRules } from './warnings';

export interface ImportOptions extends HistoryOptions, PlatformOptions {
  readonly close?: boolean;
}

/**
 * Checks everything first, here and on the platform, so that bad input changes nothing. Each later step can be repeated
 * without effect, so an import that was cut off is simply run again.
 */
export async function importHistory(terminal: Terminal, options: ImportOptions): Promise<void> {
  const { readings, events, acceptances, members, calls } = options;
  assertOneStandardInput([options.program, ...readings, events, acceptances, members, calls]);
  const api = connect(terminal, options);
  const { program, isNew } = await resolveProgram(terminal, api, options.program);
  if (program.monthlyRewards?.length) terminal.warn(phrase('monthly-rewards-not-imported', { programId: program.id }));
  const history = await readHistory(terminal, program, options);
  const steps = new ImportSteps(terminal, api, history, options);

  await steps.sendMembers({ dryRun: 'true' });
  if (!isNew) await steps.sendEvents({ dryRun: 'true' });
  const uploadIds = await history.readings.hold(api);

  if (isNew) await api.call(publishProgram, { programId: program.id, body: program });
  const registered = await steps.sendMembers();
  warnOfWaivedRules(terminal, registered);
  await terminal.print(describeCounts('member', [...registered, ...(await steps.sendStandIns())]));
  // Readings go before calls, so that each call is measured once.
  await steps.applyReadings(uploadIds);
  await terminal.print(describeCounts('event', await steps.sendEvents()));
  await terminal.print(describeCounts('call', await steps.sendCalls()));
  await warnOfEventsOnPlatform(terminal, api, history);
  await waitForServices(terminal, api, { en: 'Measuring', ja: '節電量を算定中' });
  if (options.close === true) await steps.close();
}
