import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#database';
import { createLogger, readEnvironment } from '#runtime';
import {
  appSettingsSchema,
  createHttpApp,
  databaseProblems,
  fastifyOf,
  runProcess,
  serveReadiness,
  type Stop,
} from '#service-kit';
import { apiKeyEntity, ApiKeys } from './access/api-keys';
import { ApiKeysController } from './access/api-keys.controller';
import { guardRoutes } from './access/guard';
import { serveDocs } from './docs/serve-docs';
import { CreateGateway1798000000700 } from './migrations/1798000000700-create-gateway';
import { forwardRoutes } from './services/forward';
import { PlatformController } from './services/platform.controller';
import { Services } from './services/services';

const settingsSchema = appSettingsSchema.extend({ SETSUDEN_ADMIN_KEY: z.string().optional() });

@Module({ controllers: [ApiKeysController, PlatformController] })
class GatewayModule {}

async function startGateway(): Promise<Stop> {
  const settings = readEnvironment(settingsSchema);
  const services = new Services(settings.SETSUDEN_INTERNAL_TOKEN);
  const logger = createLogger('gateway', settings.SETSUDEN_LOG_LEVEL);
  const database = await Database.open({
    url: settings.DATABASE_URL,
    schema: 'gateway',
    migrations: [CreateGateway1798000000700],
    entities: [apiKeyEntity],
    logger,
  });
  const apiKeys = new ApiKeys(database, settings.SETSUDEN_ADMIN_KEY);

  const providers = [
    { provide: ApiKeys, useValue: apiKeys },
    { provide: Services, useValue: services },
  ];
  const app = await createHttpApp({ module: GatewayModule, providers }, logger);
  const fastify = fastifyOf(app);
  guardRoutes(fastify, apiKeys);
  forwardRoutes(fastify, services);
  await serveDocs(fastify);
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
