import 'reflect-metadata';
import { type DynamicModule, Module, type Provider, type Type } from '@nestjs/common';
import { DiscoveryModule, DiscoveryService } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import type { EntitySchema } from 'typeorm';
import { INTERNAL_TOKEN_HEADER, schemaOf, type ServiceName, internalRoutes } from '#contracts';
import { Database, type Migration } from '#database';
import { Bus, BusServer, CreateOutbox1798000000000, Outbox, readKafkaSettings } from '#messaging';
import { createLogger, readEnvironment } from '#runtime';
import { Clock } from './clock/clock';
import { serveReadiness } from './http/health';
import { createHttpApp, fastifyOf } from './http/http-app';
import { Problem } from './http/problem';
import { isSameSecret } from './http/secrets';
import { InternalController } from './internal.controller';
import { CreateClock1798000000001 } from './migrations/1798000000001-create-clock';
import { CreateAnswers1798000000004 } from './migrations/1798000000004-create-answers';
import { runProcess, type Stop } from './process';
import { serviceSettingsSchema } from './settings';
import { Worker, Workers } from './workers';

export interface ServiceDefinition {
  readonly name: ServiceName;
  readonly module: Type;
  readonly migrations: readonly Migration[];
  readonly entities?: readonly EntitySchema[];
}

const FLUSH_WAIT_MS = 2000;

@Module({ imports: [DiscoveryModule], controllers: [InternalController] })
class ServiceModule {}

/** A service's `main`. Its module can inject `Database`, `Outbox`, `Bus` and `Clock`, and provide `Worker`s. */
export function runService(definition: ServiceDefinition): void {
  runProcess(definition.name, () => startService(definition));
}

async function startService({ name, module, migrations, entities }: ServiceDefinition): Promise<Stop> {
  const settings = readEnvironment(serviceSettingsSchema);
  const kafka = readKafkaSettings();
  const logger = createLogger(name, settings.SETSUDEN_LOG_LEVEL);
  const database = await Database.open({
    url: settings.DATABASE_URL,
    schema: schemaOf(name),
    migrations: [CreateOutbox1798000000000, CreateClock1798000000001, CreateAnswers1798000000004, ...migrations],
    entities,
    logger,
  });
  const clock = await Clock.open(database, settings.SETSUDEN_SIMULATED_TIME);
  const workers = new Workers(logger);
  const bus = await Bus.open({
    service: name,
    database,
    kafka,
    now: (sql) => clock.now(sql),
    onHandled: () => workers.wake(),
    logger,
  });

  const shared: Provider[] = [
    { provide: Database, useValue: database },
    { provide: Clock, useValue: clock },
    { provide: Workers, useValue: workers },
    { provide: Bus, useValue: bus },
    { provide: Outbox, useValue: bus.outbox },
  ];
  const root: DynamicModule = {
    module: ServiceModule,
    global: true,
    imports: [module],
    providers: shared,
    exports: shared,
  };
  const app = await createHttpApp(root, database, logger);
  const fastify = fastifyOf(app);
  admitOnlyTheGateway(fastify, settings.SETSUDEN_INTERNAL_TOKEN);
  serveReadiness(fastify, async () => (await app.get(InternalController).listProblems()).problems);

  // Whatever a caller does next, at any service, can count on this change being on the bus.
  fastify.addHook('onSend', async (request, reply) => {
    if (request.method === 'GET' || reply.statusCode >= 300 || request.url === internalRoutes.catchUp.path) return;
    workers.wake();
    // The change is committed, so a slow bus is no reason to report a failure.
    await bus.flush(AbortSignal.timeout(FLUSH_WAIT_MS)).catch(() => false);
  });

  app.connectMicroservice({ strategy: new BusServer(bus) });
  await app.startAllMicroservices();
  await app.listen(settings.PORT, settings.SETSUDEN_HOST);
  const providers = app.get(DiscoveryService).getProviders();
  workers.start(providers.map(({ instance }): unknown => instance).filter((instance) => instance instanceof Worker));
  logger.info({ port: settings.PORT }, 'Started');

  return async () => {
    await workers.stop();
    await app.close();
    await database.close();
    logger.info('Stopped');
  };
}

function admitOnlyTheGateway(fastify: FastifyInstance, token: string): void {
  fastify.addHook('onRequest', (request, _, done) => {
    const isAdmitted =
      request.routeOptions.url?.startsWith('/health/') === true ||
      isSameSecret(String(request.headers[INTERNAL_TOKEN_HEADER]), token);
    done(isAdmitted ? undefined : new Problem('unauthenticated', 'a service answers only the gateway'));
  });
}
