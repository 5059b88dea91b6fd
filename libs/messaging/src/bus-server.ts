import { applyDecorators, Catch, UseFilters } from '@nestjs/common';
import { type CustomTransportStrategy, EventPattern, Server } from '@nestjs/microservices';
import { lastValueFrom, type Observable, throwError } from 'rxjs';
import type { Bus } from './bus';
import type { Followed, Subscription } from './subscription';

/** Nest's own filter turns every error into "Internal server error". */
@Catch()
class KeepError {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

/**
 * Marks a controller's method as the handler of a message type. Its `@Payload()` is a list of messages, and its
 * `@Ctx()` the transaction that they are handled in. If it throws, the one at fault becomes a dead letter.
 */
export function Follows(followed: Followed): MethodDecorator {
  return applyDecorators(
    EventPattern('type' in followed ? followed.type : followed.name, { followed }),
    UseFilters(new KeepError()),
  );
}

/** The Nest transport that connects `@Follows` handlers to the bus. */
export class BusServer extends Server implements CustomTransportStrategy {
  constructor(private readonly bus: Bus) {
    super();
  }

  listen(onListening: () => void): void {
    const subscriptions = [...this.getHandlers()].map(([pattern, handler]): Subscription => {
      // Nest would run them at the same time, on one transaction.
      if (handler.next !== undefined) throw new Error(`${pattern} has more than one handler`);
      return {
        followed: handler.extras?.followed as Followed,
        handle: async (payloads, tx) =>
          lastValueFrom<unknown, undefined>(this.transformToObservable(await handler(payloads, tx)), {
            defaultValue: undefined,
          }),
      };
    });
    this.bus.start(subscriptions);
    onListening();
  }

  close(): Promise<void> {
    return this.bus.stop();
  }

  on(): never {
    throw new Error('The bus has no client events; see Bus.problems');
  }

  unwrap(): never {
    throw new Error('Handlers must not be able to tell the transports apart');
  }
}
