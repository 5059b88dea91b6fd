import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Bus } from '#messaging';
import { databaseProblems } from './http/health';
import { Workers } from './workers';

@Injectable()
export class ServiceHealth {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly workers: Workers,
  ) {}

  /** None while all works. */
  async problems(): Promise<string[]> {
    return [...(await databaseProblems(this.database)), ...this.bus.problems, ...this.workers.problems];
  }
}
