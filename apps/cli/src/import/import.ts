import { publishProgram } from '#contracts';
import { assertOneStandardInput } from '../files/input-file';
import { waitForServices } from '../platform/catch-up';
import { connect, type PlatformOptions } from '../platform/connect';
import { type HistoryOptions, readHistory } from './history';
import { ImportSteps, printCounts } from './import-steps';
import { resolveProgram } from './program';
import { warnOfEventsOnPlatform, warnOfWaivedRules } from './warnings';

export interface ImportOptions extends HistoryOptions, PlatformOptions {
  readonly close?: boolean;
}

/**
 * Checks everything first, here and on the platform, so that bad input changes nothing. Each later step can be repeated
 * without effect, so an import that was cut off is simply run again.
 */
export async function importHistory(options: ImportOptions): Promise<void> {
  const { readings, events, acceptances, members, calls } = options;
  assertOneStandardInput([options.program, ...readings, events, acceptances, members, calls]);
  const api = connect(options);
  const { program, isNew } = await resolveProgram(api, options.program);
  const history = await readHistory(program, options);
  const steps = new ImportSteps(api, history, options);

  await steps.sendMembers({ dryRun: 'true' });
  if (!isNew) await steps.sendEvents({ dryRun: 'true' });
  const uploadIds = await history.readings.hold(api);

  if (isNew) await api.call(publishProgram, { programId: program.id, body: program });
  const registered = await steps.sendMembers();
  warnOfWaivedRules(registered);
  await printCounts('member', [...registered, ...(await steps.sendStandIns())]);
  // Readings go before calls, so that each call is measured once.
  await steps.applyReadings(uploadIds);
  await printCounts('event', await steps.sendEvents());
  await printCounts('call', await steps.sendCalls());
  await warnOfEventsOnPlatform(api, history);
  await waitForServices(api, 'Measuring');
  if (options.close === true) await steps.close();
}
