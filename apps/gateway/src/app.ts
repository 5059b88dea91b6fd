import 'reflect-metadata';
import cookie from '@fastify/cookie';
import { Module } from '@nestjs/common';
import { type Connection, Database } from '#database';
import { deadLetterEntity, installBus } from '#messaging';
import { readEnvironment } from '#runtime';
import {
  type App,
  type AppSettings,
  CreateAnswers1798000000004,
  createHttpApp,
  databaseProblems,
  fastifyOf,
  Monitor,
  serveHealth,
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
import { logRequests } from './log-requests';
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

export const app: App = {
  name: 'gateway',
  migrate: async (connection) => (await openSchemas(connection)).close(),
  start: startGateway,
};

async function openSchemas(connection: Connection): Promise<Database> {
  await installBus(connection);
  return Database.open({
    ...connection,
    schema: 'gateway',
    migrations: [CreateAnswers1798000000004, CreateGateway1798000000700],
    entities: [apiKeyEntity, deadLetterEntity],
  });
}

async function startGateway(connection: Connection, appSettings: AppSettings): Promise<Stop> {
  const { logger } = connection;
  const settings = { ...appSettings, ...readEnvironment(gatewaySettingsSchema) };
  const oidc = new Oidc(readOidcSettings());
  const services = new Services(settings.SETSUDEN_INTERNAL_TOKEN);
  const database = await openSchemas(connection);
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
  const nest = await createHttpApp(
    { module: GatewayModule, providers },
    database,
    logger,
    settings.SETSUDEN_TRUSTED_PROXIES,
  );
  const fastify = fastifyOf(nest);
  const findProblems = (): Promise<string[]> => databaseProblems(database);
  const monitor = new Monitor(fastify, { name: app.name, settings, database, logger, findProblems });
  logRequests(fastify, logger);
  await fastify.register(cookie);
  addSafeHeaders(fastify);
  fastify.addHook('onRequest', (request, reply) => guard.admit(request, reply));
  limitBodies(fastify);
  auditTrail.watch(fastify);
  endTokensOnErasure(fastify, sessions);
  forwardRoutes(fastify, services);
  await serveDocs(fastify);
  serveConsole(fastify);
  serveHealth(fastify, '/health/ready', async () => [...(await findProblems()), ...(await services.problems())]);

  await nest.listen(settings.PORT, settings.SETSUDEN_HOST);
  await monitor.start();

  return async () => {
    await monitor.stop();
    await nest.close();
    await database.close();
  };
}
