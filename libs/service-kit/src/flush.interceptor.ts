import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { delayWhen, type Observable } from 'rxjs';
import { Bus } from '#messaging';
import { Workers } from './workers';

const FLUSH_WAIT_MS = 2000;

/** For a handler that waits for the bus by itself, or has no message for the retailer and is called too often to wait. */
export const AnswersAtOnce = (): MethodDecorator => SetMetadata(AnswersAtOnce, true);

/** Holds back the answer to a change until its messages are on the bus, so the caller's next step can count on them. */
@Injectable()
export class FlushInterceptor implements NestInterceptor {
  constructor(
    private readonly reflector: Reflector,
    private readonly bus: Bus,
    private readonly workers: Workers,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const { method } = context.switchToHttp().getRequest<FastifyRequest>();
    const answersAtOnce = this.reflector.get<true | undefined>(AnswersAtOnce, context.getHandler()) === true;
    if (answersAtOnce || method === 'GET') return next.handle();
    return next.handle().pipe(delayWhen(() => this.flush()));
  }

  private async flush(): Promise<void> {
    this.workers.wake();
    // The change is committed, so a slow bus is no reason to report a failure.
    await this.bus.flush(AbortSignal.timeout(FLUSH_WAIT_MS)).catch(() => false);
  }
}
