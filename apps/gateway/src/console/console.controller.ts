import { join } from 'node:path';
import type { FastifyStaticOptions } from '@fastify/static';
import { Controller, Get, Res } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Public } from '../access/public';
import { CONSOLE_HEADERS } from '../http/security-headers';

const FILES = join(__dirname, '../../../console');

export const CONSOLE_ASSETS: FastifyStaticOptions = {
  root: join(FILES, 'assets'),
  prefix: '/assets/',
  preCompressed: true,
  // An asset's name holds a hash of its content.
  immutable: true,
  maxAge: '1y',
};

// A carrier's phones share their addresses.
@Public({ isRateLimited: false })
@Controller()
export class ConsoleController {
  /** The console finds its page from the path, so all of these get the same file. */
  @Get(['/', '/staff/*', '/me', '/me/*'])
  @RouteConfig({ helmet: CONSOLE_HEADERS })
  async page(@Res() reply: FastifyReply): Promise<void> {
    await reply.sendFile('index.html', FILES, { immutable: false, maxAge: 0 });
  }
}
