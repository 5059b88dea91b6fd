import { Command, describeWith, outputOf } from '#testing';

const PATIENCE_MS = 600_000;

describeWith(['postgres', 'kafka-tools'], 'npm run chaos', () => {
  const chaos = (...flags) => new Command(process.execPath, ['dist/tools/chaos/main.js', ...flags]).finish();

  it(
    'keeps every promise through a fault of each kind',
    async () => {
      const outcome = await chaos('--seed', process.env.SEED ?? '1');
      expect(outputOf(outcome)).toContain('10 faults in 1 month');
      expect(outcome.stdout).toMatch(/1 × read-only spell.*1 × silent link/);
      expect(outcome.stdout.match(/^ok .*\([1-9]\d* compared\)$/gm)).toHaveLength(7);
    },
    PATIENCE_MS,
  );
});
