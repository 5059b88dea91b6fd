import { Inject, Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { inSpan, type Logger, Loop, waitUntil } from '#runtime';
import { providersOf } from './discovery';
import { LOGGER } from './tokens';

/**
 * A provider that works through a queue in the database. Since the queue is there and not in memory, the work survives
 * a restart and can be shared by replicas.
 */
export abstract class Worker {
  abstract readonly name: string;
  /** With two, one computes while the other waits for the database. They share the queue as replicas do. */
  readonly loops: 1 | 2 = 1;

  /** Whether anything is due, even if another replica is already at it. */
  abstract hasWork(): Promise<boolean>;

  /** Does one bounded batch, and resolves to false if it could do nothing. */
  abstract work(): Promise<boolean>;

  /** Whether it has begun something that goes through other services before it can be finished here. */
  awaitsOthers(): Promise<boolean> {
    return Promise.resolve(false);
  }
}

/** Runs a service's workers, from its start until it is asked to stop. */
@Injectable()
export class Workers implements OnApplicationBootstrap, OnModuleDestroy {
  private running: { readonly worker: Worker; readonly loop: Loop }[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  get problems(): string[] {
    return [...new Set(this.running.flatMap(({ loop }) => loop.problems))];
  }

  onApplicationBootstrap(): void {
    this.running = providersOf(this.discovery, Worker).flatMap((worker) =>
      Array.from({ length: worker.loops }, () => ({
        worker,
        loop: new Loop(worker.name, () => this.step(worker), this.logger),
      })),
    );
    for (const { loop } of this.running) loop.start();
  }

  wake(): void {
    for (const { loop } of this.running) loop.wake();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.running.map(({ loop }) => loop.stop()));
  }

  /** Waits until no work is due. */
  drain(signal: AbortSignal): Promise<boolean> {
    return waitUntil(async () => {
      // Twice round, since one worker can hand work to another that was already asked.
      for (const { worker, loop } of [...this.running, ...this.running]) {
        if (!(await worker.hasWork())) continue;
        loop.wake();
        return false;
      }
      return true;
    }, signal);
  }

  async awaitOthers(): Promise<boolean> {
    for (const { worker } of this.running) if (await worker.awaitsOthers()) return true;
    return false;
  }

  private async step(worker: Worker): Promise<boolean> {
    const didWork = (await worker.hasWork()) && (await inSpan(worker.name, {}, () => worker.work()));
    if (didWork) this.wake();
    return didWork;
  }
}
