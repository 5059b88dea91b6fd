import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { concatMap, type Observable } from 'rxjs';
import type { Route } from '#contracts';
import { replyOf, requestOf, routeOf } from '../http/request';
import { AuditTrail } from './audit-trail';

/**
 * A change is entered before it is let through, so none can be made without a trace, whatever crashes.
 * `RefusalFilter` concludes what ends in an error.
 */
@Injectable()
export class AuditInterceptor implements NestInterceptor {
  constructor(private readonly auditTrail: AuditTrail) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const request = requestOf(context);
    const route = routeOf(request);
    if (request.caller && route && isOfInterest(route)) await this.auditTrail.enter(request, request.caller.actor);
    return next.handle().pipe(
      concatMap(async (answer) => {
        await this.auditTrail.conclude(request, replyOf(context).statusCode);
        return answer;
      }),
    );
  }
}

function isOfInterest({ method, changesNothing, answersWith }: Route): boolean {
  return method === 'GET' ? answersWith === 'text/csv' : changesNothing !== true;
}
