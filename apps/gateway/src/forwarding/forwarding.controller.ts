import type { Readable } from 'node:stream';
import { Controller, Head, RequestMapping, RequestMethod, Req, Res, type Type, UseInterceptors } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { allRoutes, type NamedRoute } from '#contracts';
import { noSuchRoute } from '#service-kit';
import { Public } from '../access/public';
import { ErasureInterceptor } from './erasure.interceptor';
import { type ForwardedRoute, Forwarder } from './forwarder';

const ROUTES = allRoutes.filter((route): route is NamedRoute & ForwardedRoute => route.owner !== 'gateway');

function controllerFor(route: NamedRoute & ForwardedRoute): Type {
  @Controller()
  class ForwardingController {
    constructor(private readonly forwarder: Forwarder) {}

    @RequestMapping({ path: route.path, method: RequestMethod[route.method] })
    @UseInterceptors(...(route.operationId === 'eraseCustomer' ? [ErasureInterceptor] : []))
    forward(@Res({ passthrough: true }) reply: FastifyReply): Promise<Readable | string> {
      return this.forwarder.forward(route, reply);
    }
  }
  return ForwardingController;
}

/** Unless HEAD is taken first, Fastify answers it by running the GET, and a service would make a whole export for nothing. */
@Public({ isRateLimited: true })
@Controller()
class NoHeadController {
  @Head(ROUTES.filter(({ method }) => method === 'GET').map(({ path }) => path))
  refuse(@Req() request: FastifyRequest): never {
    throw noSuchRoute(request);
  }
}

/** One for each route in `#contracts` that a service owns. */
export const FORWARDING_CONTROLLERS = [NoHeadController, ...ROUTES.map(controllerFor)];
