import { All, Controller, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { noSuchRoute } from './problem-filter';

/** Nest's own answer for an unknown route passes no guard, and would tell a stranger which routes there are. */
@Controller()
export class UnknownRouteController {
  @All('*')
  refuse(@Req() request: FastifyRequest): never {
    throw noSuchRoute(request);
  }
}
