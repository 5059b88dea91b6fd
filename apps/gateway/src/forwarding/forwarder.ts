import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Dispatcher, getGlobalDispatcher } from 'undici';
import {
  ACTOR_HEADER,
  CUSTOMER_HEADER,
  IDEMPOTENCY_HEADER,
  MAKERS_HEADER,
  MEMBER_HEADER,
  type ProblemDocument,
  REPLAYED_HEADER,
  type Route,
  type ServiceName,
} from '#contracts';
import { Problem } from '#service-kit';
import { refusalPage, wantsPage } from '../http/refusal-page';
import { unavailable } from '../services/service-problems';
import { ServicesClient } from '../services/services-client';

const PASSED_ON = [
  'content-type',
  'accept-language',
  IDEMPOTENCY_HEADER,
  ACTOR_HEADER,
  MAKERS_HEADER,
  MEMBER_HEADER,
  CUSTOMER_HEADER,
];
const PASSED_BACK = ['content-type', 'content-disposition', 'content-language', 'vary', REPLAYED_HEADER];

export interface ForwardedRoute extends Route {
  readonly owner: ServiceName;
}

/** Hands a request to the service that owns its route. Both bodies go on as they came. */
@Injectable()
export class Forwarder {
  constructor(private readonly services: ServicesClient) {}

  /** Sets the reply's status and headers, and resolves to its body. */
  async forward(route: ForwardedRoute, reply: FastifyReply): Promise<Readable | string> {
    try {
      const { statusCode, headers, body } = await this.send(route, reply.request);
      if (statusCode >= 400 && wantsPage(reply.request)) {
        return refusalPage(reply, (await body.json()) as ProblemDocument);
      }
      for (const name of PASSED_BACK) if (name in headers) void reply.header(name, headers[name]);
      void reply.status(statusCode);
      return body;
    } catch (error) {
      throw error instanceof Problem ? error : unavailable(route.owner, error);
    }
  }

  private send(route: ForwardedRoute, { url, headers, body }: FastifyRequest): Promise<Dispatcher.ResponseData> {
    const names = route.signedIn === undefined ? PASSED_ON : [...PASSED_ON, route.signedIn];
    return getGlobalDispatcher().request({
      origin: this.services.originOf(route.owner),
      // As it came: normalising could turn it into a path that the guards never saw.
      path: url,
      method: route.method,
      headers: { ...Object.fromEntries(names.map((name) => [name, headers[name]])), ...this.services.headers },
      body: body as Readable | Buffer | undefined,
      // The check of a large upload takes as long as it takes.
      headersTimeout: 0,
    });
  }
}
