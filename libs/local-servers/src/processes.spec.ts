import { spawn } from 'node:child_process';
import { writeSync } from 'node:fs';
import { Scratch } from '#testing';
import { hasExited, isRunning, ProcessLog, stopChild } from './processes';

const scratch = new Scratch();

it('stops a child, and takes a second request as done', async () => {
  const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  expect([hasExited(child), isRunning(child.pid)]).toEqual([false, true]);
  await stopChild(child);
  await stopChild(child);
  expect([hasExited(child), isRunning(child.pid), child.signalCode]).toEqual([true, false, 'SIGTERM']);
});

it.each([
  ['all of a short run', 'this run\n', 'this run'],
  ['the end of a long run', `${'a'.repeat(5000)}${'b'.repeat(2000)}`, 'b'.repeat(2000)],
])('quotes from a log %s, and nothing of the run before', (_, written, quoted) => {
  const log = new ProcessLog(scratch.file('server.log', 'the run before'));
  writeSync(log.descriptor, written);
  expect(log.close()).toBe(quoted);
});
