import { Throttle } from './throttle';

function sentIn(seconds, perSecond, startMs = 0) {
  const throttle = new Throttle(perSecond);
  let sent = 0;
  for (let ms = startMs; ms < startMs + seconds * 1000; ms += 50) {
    const allowed = throttle.allowedAt(ms);
    throttle.spend(allowed);
    sent += allowed;
  }
  return sent;
}

it.each([0.5, 10, 200])('sends %d mails a second, with no burst after a long rest', (perSecond) => {
  const sent = sentIn(60, perSecond, 3_600_000);
  expect(sent).toBeLessThanOrEqual(60 * perSecond + Math.max(perSecond / 10, 1));
  expect(sent).toBeGreaterThan(60 * perSecond * 0.95);
});
