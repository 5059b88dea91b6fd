import { Injectable } from '@nestjs/common';
import type { TrialPlan, TrialView } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { WhatIf } from '#reporting';
import { Clock, found } from '#service-kit';
import { phrase } from '../phrases';
import { checkPlan } from './trial-plan';
import { type StoredTrial, TrialsStore } from './trials.store';

const MOST_RUNNING = 3;

@Injectable()
export class TrialsService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly store: TrialsStore,
  ) {}

  start(plan: TrialPlan): Promise<TrialView> {
    checkPlan(plan);
    return this.database.transaction(async (tx) => {
      const now = await this.clock.now(tx);
      if ((await this.store.countRunning(tx, now)) >= MOST_RUNNING) {
        throw new ConflictError(phrase('too-many-trials', { most: MOST_RUNNING }));
      }
      return toView(await this.store.add(tx, plan, now));
    });
  }

  async get(trialId: string): Promise<TrialView> {
    return toView(found(await this.store.find(this.database, trialId), phrase('trial-not-found', { trialId })));
  }
}

function toView({ id, requestedAt, plan, eventKeys, blocks, doneBlocks, tally, failure }: StoredTrial): TrialView {
  const { program, events } = checkPlan(plan);
  const whatIf = new WhatIf(program, events, plan.responsePercent, tally ?? undefined);
  return {
    id,
    requestedAt: requestedAt.toISOString(),
    sitesOf: eventKeys.length === 0 ? 'all' : 'program',
    progress: { done: doneBlocks, of: blocks.length },
    failure,
    findings: doneBlocks === blocks.length ? whatIf.findings(plan.assumptions) : null,
  };
}
