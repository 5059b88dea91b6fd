import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Database } from '#database';
import { redact } from '#runtime';
import { databaseProblems } from '#service-kit';
import { ServicesClient } from '../services/services-client';

@Controller()
export class ReadinessController {
  constructor(
    private readonly database: Database,
    private readonly services: ServicesClient,
  ) {}

  /** Of the whole platform. */
  @Get('/health/ready')
  async check(@Res({ passthrough: true }) reply: FastifyReply): Promise<{ status: string; problems: string[] }> {
    const problems = [...(await databaseProblems(this.database)), ...(await this.services.problems())].map(redact);
    if (problems.length > 0) void reply.status(503);
    return { status: problems.length === 0 ? 'ready' : 'not-ready', problems };
  }
}
