import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Database } from '#database';
import { answerHealth, databaseProblems, type HealthAnswer } from '#service-kit';
import { ServicesClient } from '../services/services-client';

@Controller()
export class ReadinessController {
  constructor(
    private readonly database: Database,
    private readonly services: ServicesClient,
  ) {}

  /** Of the whole platform. */
  @Get('/health/ready')
  async check(@Res({ passthrough: true }) reply: FastifyReply): Promise<HealthAnswer> {
    return answerHealth(reply, [...(await databaseProblems(this.database)), ...(await this.services.problems())]);
  }
}
