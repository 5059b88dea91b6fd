import 'reflect-metadata';
import cookie from '@fastify/cookie';
import { Module } from '@nestjs/common';
import { Database } from '#database';
import { installBus } from '#messaging';
import { createLogger, readEnvironment } from '#runtime';
import {
  CreateAnswers1798000000004,
  createHttpApp,
  databaseProblems,
  fastifyOf,
  runProcess,
  serveReadiness,
  type Stop,
} from '#service-kit';
import { apiKeyEntity, ApiKeys } from './access/api-keys';
import { ApiKeysController } from './access/api-keys.controller';
import { endTokensOnErasure } from './access/end-erased-tokens';
import { Guard } from './access/guard';
import { RateLimits } from './access/rate-limits';
import { addSafeHeaders } from './access/safe-headers';
import { Sessions } from './access/sessions';
import { SessionsController } from './access/sessions.controller';
import { AuditTrail } from './audit/audit-trail';
import { AuditController } from './audit/audit.controller';
import { serveConsole } from './console/serve-console';
import { DeadLettersController } from './dead-letters/dead-letters.controller';
import { serveDocs } from './docs/serve-docs';
import { CreateGateway1798000000700 } from './migrations/1798000000700-create-gateway';
import { limitBodies } from './services/body-limits';
import { forwardRoutes } from './services/forward';
import { PlatformController } from './services/platform.controller';
import { Services } from './services/services';
import { gatewaySettingsSchema } from './settings';
import { Cookies } from './sign-in/cookies';
import { LinksController } from './sign-in/links.controller';
import { Oidc } from './sign-in/oidc';
import { readOidcSettings } from './sign-in/oidc-settings';
import { SignInController } from './sign-in/sign-in.controller';

@Module({
  controllers: [
    ApiKeysController,
    SessionsController,
    SignInController,
    LinksController,
    AuditController,
    DeadLettersController,
    PlatformController,
  ],
})
class GatewayModule {}

async function startGateway(): Promise<Stop> {
  const settings = readEnvironment(gatewaySettingsSchema);
  const oidc = new Oidc(readOidcSettings());
  const services = new Services(settings.SETSUDEN_INTERNAL_TOKEN);
  const logger = createLogger('gateway', settings.SETSUDEN_LOG_LEVEL);
  const database = await Database.open({
    url: settings.DATABASE_URL,
    schema: 'gateway',
    migrations: [CreateAnswers1798000000004, CreateGateway1798000000700],
    entities: [apiKeyEntity],
    logger,
  });
  await installBus(database.url, logger);
  const apiKeys = new ApiKeys(database, settings.SETSUDEN_ADMIN_KEY);
  const sessions = new Sessions(database);
  const auditTrail = new AuditTrail(database, logger);
  const rateLimits = new RateLimits(settings);
  const guard = new Guard({ apiKeys, sessions, rateLimits, services, publicUrl: settings.SETSUDEN_PUBLIC_URL });

  const cookies = new Cookies(settings.SETSUDEN_PUBLIC_URL);
  const providers = [database, apiKeys, sessions, auditTrail, oidc, cookies, services].map((useValue) => ({
    provide: useValue.constructor,
    useValue,
  }));
  const app = await createHttpApp(
    { module: GatewayModule, providers },
    database,
    logger,
    settings.SETSUDEN_TRUSTED_PROXIES,
  );
  const fastify = fastifyOf(app);
  await fastify.register(cookie);
  addSafeHeaders(fastify);
  fastify.addHook('onRequest', (request, reply) => guard.admit(request, reply));
  limitBodies(fastify);
  auditTrail.watch(fastify);
  endTokensOnErasure(fastify, sessions);
  forwardRoutes(fastify, services);
  await serveDocs(fastify);
  serveConsole(fastify);
  serveReadiness(fastify, async () => [...(await databaseProblems(database)), ...(await services.problems())]);

  await app.listen(settings.PORT, settings.SETSUDEN_HOST);
  logger.info({ port: settings.PORT }, 'Started');

  return async () => {
    await app.close();
    await database.close();
    logger.info('Stopped');
  };
}

runProcess('gateway', startGateway);
