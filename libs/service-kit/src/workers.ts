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
  /**
   * Set by one whose queue replicas can share, while its batches are large. A second loop then computes while the first
   * waits for the database. Small work stays with one, and so keeps its order.
   */
  isBehind = false;
  /** Whether its work can make work for the others, who then look at once and not within a second. */
  readonly wakesOthers: boolean = true;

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
  private running: { readonly worker: Worker; readonly loops: readonly Loop[] }[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  get problems(): string[] {
    return [...new Set(this.loops.flatMap((loop) => loop.problems))];
  }

  onApplicationBootstrap(): void {
    this.running = providersOf(this.discovery, Worker).map((worker) => ({
      worker,
      loops: [
        new Loop(worker.name, () => this.step(worker), this.logger),
        new Loop(worker.name, async () => worker.isBehind && this.step(worker), this.logger),
      ],
    }));
    for (const loop of this.loops) loop.start();
  }

  wake(): void {
    for (const loop of this.loops) loop.wake();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }

  /** Waits until no work is due. */
  drain(signal: AbortSignal): Promise<boolean> {
    return waitUntil(async () => {
      // Twice round, since one worker can hand work to another that was already asked.
      for (const { worker, loops } of [...this.running, ...this.running]) {
        if (!(await worker.hasWork())) continue;
        for (const loop of loops) loop.wake();
        return false;
      }
      return true;
    }, signal);
  }

  async awaitOthers(): Promise<boolean> {
    for (const { worker } of this.running) if (await worker.awaitsOthers()) return true;
    return false;
  }

  private get loops(): Loop[] {
    return this.running.flatMap(({ loops }) => loops);
  }

  private async step(worker: Worker): Promise<boolean> {
    const didWork = (await worker.hasWork()) && (await inSpan(worker.name, {}, () => worker.work()));
    if (!didWork) worker.isBehind = false;
    else if (worker.wakesOthers) this.wake();
    return didWork;
  }
}
