import { readFileSync } from 'node:fs';
import { describeWith, outputOf, startTool } from '#testing';

const promtool = async (...args) => outputOf(await startTool('promtool', args).finish());
const alerts = readFileSync('monitoring/alerts.yml', 'utf8').match(/(?<=alert: )\w+/g);

describeWith(['tools'], 'the alert rules', () => {
  it("pass promtool's check", async () => {
    expect(await promtool('check', 'config', 'monitoring/prometheus.yml')).toContain(
      `SUCCESS: ${alerts.length} rules found`,
    );
  });

  it('fire when they should, and not before', async () => {
    expect(await promtool('test', 'rules', 'monitoring/alerts.test.yml')).toContain('SUCCESS');
  });

  it.each(['monitoring/alerts.test.yml', 'docs/monitoring.md'])('are all in %s', (path) => {
    expect(alerts.filter((alert) => !readFileSync(path, 'utf8').includes(alert))).toEqual([]);
  });
});
