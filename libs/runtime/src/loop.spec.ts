import { createLogger } from './logger';
import { Loop } from './loop';

const POLL_MS = 60_000;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

async function started(step) {
  const loop = new Loop('sweeping', step, createLogger('test', 'silent'), POLL_MS);
  loop.start();
  await jest.advanceTimersByTimeAsync(0);
  return loop;
}

it('goes on while there is work, and then rests until it is woken or the poll is due', async () => {
  const step = jest.fn().mockResolvedValueOnce(true).mockResolvedValue(false);
  const loop = await started(step);
  expect(step).toHaveBeenCalledTimes(2);

  loop.wake();
  await jest.advanceTimersByTimeAsync(POLL_MS - 1);
  expect(step).toHaveBeenCalledTimes(3);
  await jest.advanceTimersByTimeAsync(1);
  expect(step).toHaveBeenCalledTimes(4);
});

it('does not sleep through a call that came during a step', async () => {
  let finish;
  const step = jest.fn(() => new Promise((resolve) => (finish = resolve)));
  (await started(step)).wake();
  finish(false);
  await jest.advanceTimersByTimeAsync(0);
  expect(step).toHaveBeenCalledTimes(2);
});

it('shows a failure until a step succeeds, and waits longer after each, even if it is woken', async () => {
  const step = jest.fn().mockRejectedValue(new Error('no disk'));
  const loop = await started(step);
  loop.wake();
  await jest.advanceTimersByTimeAsync(100 + 200 + 399);
  expect([step.mock.calls.length, loop.problems]).toEqual([3, ['sweeping: no disk']]);

  step.mockResolvedValue(false);
  await jest.advanceTimersByTimeAsync(1);
  expect(loop.problems).toEqual([]);
});

it('stops once the step in hand has finished', async () => {
  let finish;
  const step = jest.fn(() => new Promise((resolve) => (finish = resolve)));
  const onStopped = jest.fn();
  void (await started(step)).stop().then(onStopped);
  await jest.advanceTimersByTimeAsync(POLL_MS);
  expect(onStopped).not.toHaveBeenCalled();

  finish(true);
  await jest.advanceTimersByTimeAsync(POLL_MS);
  expect([onStopped.mock.calls.length, step.mock.calls.length]).toEqual([1, 1]);
});
