import {
  type CallHandler,
  type ExecutionContext,
  Inject,
  Injectable,
  type NestInterceptor,
  type OnModuleDestroy,
  type OnModuleInit,
  StreamableFile,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import pLimit from 'p-limit';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { IDEMPOTENCY_HEADER, identityOf, REPLAYED_HEADER } from '#contracts';
import { Database, type Transaction } from '#database';
import type { Phrase } from '#i18n';
import { type Logger, Loop } from '#runtime';
import { phrase } from '../http/phrases';
import { Problem } from '../http/problem';
import { hashSecret } from '../http/secrets';
import { actorOf, idempotencyKeyOf, operationOf, servesOperation } from '../http/serves';
import { LOGGER } from '../tokens';
import { deleteOldAnswers, lockAnswer, saveAnswer } from './answers.store';
import { withRequestHash } from './request-hash';
import { seal, unseal } from './sealed-answers';

/** Each holds a connection throughout, and may wait for followers that need the others. */
const MOST_AT_ONCE = 4;
const FORGET_EVERY_MS = 600_000;

/** A file is not kept, since it may have to be erased. Its handler gives the same bytes again. */
type Answer = { readonly value: unknown } | 'a file';

/** Commits a keyed POST's effect and its answer together, so that a repeat finds both or neither, whatever has crashed. */
@Injectable()
export class Idempotency implements NestInterceptor, OnModuleInit, OnModuleDestroy {
  private readonly forgetting: Loop;
  private readonly inTurn = pLimit(MOST_AT_ONCE);

  constructor(
    private readonly database: Database,
    @Inject(LOGGER) logger: Logger,
  ) {
    const forget = async (): Promise<boolean> => {
      await deleteOldAnswers(database);
      return false;
    };
    this.forgetting = new Loop('forgetting old answers', forget, logger, FORGET_EVERY_MS);
  }

  onModuleInit(): void {
    this.forgetting.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.forgetting.stop();
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    if (!servesOperation(context)) return next.handle();
    const { isStaged, showsSecret } = operationOf(context);
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const key = idempotencyKeyOf(request);
    if (key === undefined || isStaged) return next.handle();

    const { authorization, cookie } = request.headers;
    const ownKey = `${identityOf(actorOf(request))} ${key}`;
    const secret = showsSecret ? `${ownKey} ${authorization ?? cookie ?? ''}` : ownKey;

    const answerOnce = async (tx: Transaction, requestHash: Buffer): Promise<unknown> => {
      const earlier = await findEarlier(tx, ownKey, requestHash, secret);
      if (earlier !== undefined) {
        void context.switchToHttp().getResponse<FastifyReply>().header(REPLAYED_HEADER, 'true');
        return earlier === 'a file' ? lastValueFrom(next.handle()) : earlier.value;
      }
      const value = await lastValueFrom(next.handle());
      const answer: Answer = value instanceof StreamableFile ? 'a file' : { value };
      await saveAnswer(tx, hashSecret(ownKey), { requestHash, sealed: seal(answer, secret) });
      return value;
    };
    return from(
      withRequestHash(request, (hash) => this.inTurn(() => this.database.enclose((tx) => answerOnce(tx, hash)))),
    );
  }
}

export function keyConflict(reason: Phrase): Problem {
  return new Problem('conflict', reason, phrase('header', { field: IDEMPOTENCY_HEADER }));
}

async function findEarlier(
  tx: Transaction,
  key: string,
  requestHash: Buffer,
  secret: string,
): Promise<Answer | undefined> {
  const earlier = await lockAnswer(tx, hashSecret(key));
  if (earlier === undefined) return undefined;
  if (!earlier.requestHash.equals(requestHash)) throw keyConflict(phrase('idempotency-key-reused'));
  const answer = unseal(earlier.sealed, secret);
  if (answer === undefined) throw keyConflict(phrase('secret-already-shown'));
  return answer as Answer;
}
