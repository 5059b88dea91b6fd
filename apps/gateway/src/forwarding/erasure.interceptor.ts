import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { concatMap, type Observable } from 'rxjs';
import { Database } from '#database';
import { SessionStore } from '../access/session.store';
import { replyOf, requestOf } from '../http/request';

/** A member's token holds their login, which an erasure must take too. */
@Injectable()
export class ErasureInterceptor implements NestInterceptor {
  constructor(
    private readonly database: Database,
    private readonly sessions: SessionStore,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const { customerId } = requestOf(context).params as { customerId: string };
    return next.handle().pipe(
      concatMap(async (answer) => {
        if (replyOf(context).statusCode < 300) await this.sessions.endThoseOf(this.database, customerId);
        return answer;
      }),
    );
  }
}
