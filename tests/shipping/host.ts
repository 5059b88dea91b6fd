import { freePort, hasExited } from '#local-servers';
import { eventually } from '#testing';

/** Stands in for a container runtime: each `name:port` becomes a port on loopback, and each container a process. */
export class Host {
  readonly running = new Map();
  private readonly addresses = new Map();

  constructor(private readonly image) {}

  async open(address, target?) {
    this.addresses.set(address, target ?? `127.0.0.1:${await freePort()}`);
  }

  /** Throws for an address that nothing has opened, which in a real network would not answer. */
  translate(text) {
    return text.replace(/(?<=^|\/\/|@)[a-z][\w-]*:\d+\b/g, (address) => {
      if (!this.addresses.has(address)) throw new Error(`Nothing listens on ${address}`);
      return this.addresses.get(address);
    });
  }

  async add(name, settings) {
    const { PORT, SETSUDEN_MONITORING_PORT } = { ...this.image.env, ...settings };
    for (const port of [PORT, SETSUDEN_MONITORING_PORT]) await this.open(`${name}:${port}`);
  }

  /** The image's entry point with `args`, or else `command`. */
  run({ name, args, settings }, command = [...this.image.entrypoint, ...args]) {
    const given = { ...this.image.env, ...settings };
    const env = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, this.translate(value)]));
    for (const prefix of ['SETSUDEN', 'SETSUDEN_MONITORING']) {
      const port = prefix === 'SETSUDEN' ? 'PORT' : `${prefix}_PORT`;
      expect(given[`${prefix}_HOST`]).toBe('0.0.0.0');
      [env[`${prefix}_HOST`], env[port]] = this.translate(`${name}:${given[port]}`).split(':');
    }
    return this.image.exec(command, env);
  }

  start(container) {
    this.running.set(container.name, this.run(container));
  }

  /** Fails with the gateway's problems, and with the log of any container that has ended. */
  untilReady(gateway) {
    return eventually(async () => {
      const ended = [...this.running].filter(([, { child }]) => hasExited(child));
      expect(ended.map(([name, { stdout, stderr }]) => `${name}: ${stdout}${stderr}`)).toEqual([]);
      const answer = await fetch(this.translate(`http://${gateway}/health/ready`));
      if (!answer.ok) throw new Error(await answer.text());
    });
  }

  async stop(name) {
    const { child, outcome } = this.running.get(name);
    this.running.delete(name);
    child.kill();
    return outcome;
  }

  stopAll() {
    return Promise.all([...this.running.keys()].map((name) => this.stop(name)));
  }
}
