import { mkdirSync, writeFileSync } from 'node:fs';
import { describeWith, runSql, Scratch } from '#testing';
import { PrivateCluster } from './private-cluster';

describeWith(['postgres'], 'a private cluster', () => {
  const scratch = new Scratch();
  const start = (name) => PrivateCluster.start(scratch.path(name), scratch.path('postgres.log'));
  const visit = (name, work) => PrivateCluster.visit(scratch.path(name), scratch.path('postgres.log'), work);

  it('has one owner, lets a visitor in beside it, and keeps its data when it has stopped', async () => {
    const cluster = await start('shared');
    try {
      await expect(start('shared')).rejects.toMatchObject({ reason: { code: 'cluster-in-use' } });
      await visit('shared', (url) => runSql(url, 'CREATE TABLE kept AS SELECT 1 AS one'));
      expect(cluster.isRunning).toBe(true);
    } finally {
      await cluster.stop();
    }
    expect(cluster.isRunning).toBe(false);

    let rows;
    await visit('shared', async (url) => (rows = await runSql(url, 'SELECT * FROM kept')));
    expect(rows).toEqual([{ one: 1 }]);
  });

  it('names the version that its data needs, where that is not installed', async () => {
    mkdirSync(scratch.path('old/cluster'), { recursive: true });
    writeFileSync(scratch.path('old/cluster/PG_VERSION'), '7\n');
    await expect(start('old')).rejects.toMatchObject({
      reason: { code: 'postgres-version-not-found', values: { version: 7 } },
    });
  });
});
