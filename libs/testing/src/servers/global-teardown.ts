import { run } from './global-setup';

export default async function stopKeeper(): Promise<void> {
  await run.stopTestServers?.();
}
