import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Observable } from 'rxjs';
import { MOST_JSON_BYTES } from '#contracts';
import { parseBody, takeBody } from './request-body';
import { servesOperation } from './serves';

/** Reads the body of a request to a service, once the guard has let it in. The gateway has applied the route's own limits. */
@Injectable()
export class BodyInterceptor implements NestInterceptor {
  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (servesOperation(context) && request.method !== 'GET') {
      request.body = parseBody(await takeBody(request, MOST_JSON_BYTES));
    }
    return next.handle();
  }
}
