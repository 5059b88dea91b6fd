import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Observable } from 'rxjs';
import { MOST_JSON_BYTES } from '#contracts';
import { parseBody, takeBody } from './request-body';
import { operationOf, servesOperation } from './serves';

/** Reads the body of a request to a service, once the guard has let it in. The gateway has applied the route's own limits. */
@Injectable()
export class BodyInterceptor implements NestInterceptor {
  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    if (servesOperation(context) && request.method !== 'GET') {
      const body = await takeBody(reply, { json: MOST_JSON_BYTES, file: Infinity });
      if (operationOf(context).signedIn !== undefined && Buffer.isBuffer(body)) request.signedBytes = body;
      request.body = parseBody(body);
    }
    return next.handle();
  }
}
