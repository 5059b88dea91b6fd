import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from '#runtime';
import { isProbe, LOGGER, routeNameOf } from '#service-kit';

/** A line for each request. It is no interceptor, since that would miss what a guard refuses. */
@Injectable()
export class RequestLog implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost<FastifyAdapter>,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.host.httpAdapter.setOnResponseHook((request, reply, done) => {
      this.write(request, reply);
      done();
    });
  }

  /** Reads that succeed are most of them, and show only at the level `debug`. */
  private write(request: FastifyRequest, { statusCode: status, elapsedTime }: FastifyReply): void {
    const { method } = request;
    const level = isProbe(request) || (method === 'GET' && status < 400) ? 'debug' : 'info';
    this.logger[level]({ method, route: routeNameOf(request), status, ms: Math.round(elapsedTime) }, 'Answered');
  }
}
