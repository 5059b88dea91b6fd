import { randomBytes } from 'node:crypto';
import { chownSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { freePort, LOOPBACK, PrivateCluster } from '#local-servers';
import { makeCertificate } from './certificate';
import { killWithDescendants } from './descendants';

export async function runSql<Row extends object>(url: string, text: string): Promise<Row[]> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  return (await client.query<Row>(text).finally(() => client.end())).rows;
}

/** A PostgreSQL as an operator would hand it out: one database, for an ordinary user, over TLS alone. */
export class SecurePostgres {
  private constructor(
    readonly url: string,
    private readonly launch: () => Promise<PrivateCluster>,
    private cluster: PrivateCluster,
  ) {}

  static async start(folder: string): Promise<SecurePostgres> {
    const [port, password] = [await freePort(), randomBytes(16).toString('hex')];
    const launch = (): Promise<PrivateCluster> =>
      PrivateCluster.start(join(folder, 'postgres'), join(folder, 'postgres.log'), port);
    const { key, cert } = makeCertificate(join(folder, 'postgres'));

    const plain = await launch();
    await runSql(plain.url, `CREATE USER retailer PASSWORD '${password}'`);
    await runSql(plain.url, 'CREATE DATABASE retailer OWNER retailer');
    await plain.stop();

    const data = join(folder, 'postgres/cluster');
    const files = {
      'server.key': readFileSync(key),
      'server.crt': readFileSync(cert),
      'postgresql.auto.conf': 'ssl = on',
      'pg_hba.conf': 'host postgres all all scram-sha-256\nhostssl retailer retailer all scram-sha-256',
    };
    for (const [name, content] of Object.entries(files)) {
      writeFileSync(join(data, name), content, { mode: 0o600 });
      chownSync(join(data, name), statSync(data).uid, statSync(data).gid);
    }
    const url = `postgres://retailer:${password}@${LOOPBACK}:${port}/retailer?sslmode=verify-full&sslrootcert=${cert}`;
    return new SecurePostgres(url, launch, await launch());
  }

  /** Kills every process of it, and starts it again on the same port. */
  async crash(): Promise<void> {
    killWithDescendants(this.cluster.pid);
    this.cluster = await this.launch();
  }

  stop(): Promise<void> {
    return this.cluster.stop();
  }
}
