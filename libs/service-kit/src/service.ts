import 'reflect-metadata';
import { type DynamicModule, Module, type Provider, type Type } from '@nestjs/common';
import { DiscoveryModule, DiscoveryService } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import type { EntitySchema } from 'typeorm';
import { INTERNAL_TOKEN_HEADER, schemaOf, type ServiceName, internalRoutes } from '#contracts';
import { type Connection, Database, type Migration } from '#database';
import { Bus, BusServer, installBus, Outbox, readKafkaSettings } from '#messaging';
import { readEnvironment } from '#runtime';
import type { App, Stop } from './app';
import { Clock } from './clock/clock';
import { serveHealth } from './http/health';
import { createHttpApp, fastifyOf } from './http/http-app';
import { phrase } from './http/phrases';
import { Problem } from './http/problem';
import { isSameSecret } from './http/secrets';
import { InternalController } from './internal.controller';
import { busGauges } from './monitoring/bus-gauges';
import { Gauge } from './monitoring/gauge';
import { Monitor } from './monitoring/monitor';
import { type AppSettings, clockSettingsSchema } from './settings';
import { withSharedTables } from './shared-tables';
import { Worker, Workers } from './workers';

export interface ServiceDefinition {
  readonly name: ServiceName;
  readonly module: Type;
  readonly migrations: readonly Migration[];
  readonly entities?: readonly EntitySchema[];
}

export interface Service extends App {
  readonly name: ServiceName;
  /** Its own and the shared ones. */
  readonly entities: readonly EntitySchema[];
}

const FLUSH_WAIT_MS = 2000;

@Module({ imports: [DiscoveryModule], controllers: [InternalController] })
class ServiceModule {}

/** Its module can inject `Database`, `Outbox`, `Bus` and `Clock`, and provide `Worker`s and `Gauge`s. */
export function defineService(definition: ServiceDefinition): Service {
  return {
    name: definition.name,
    entities: withSharedTables(definition).entities,
    migrate: async (connection) => (await openSchemas(definition, connection)).database.close(),
    start: (connection, settings) => startService(definition, connection, settings),
  };
}

async function openSchemas(
  definition: ServiceDefinition,
  connection: Connection,
): Promise<{ installationId: string; database: Database }> {
  return {
    installationId: await installBus(connection),
    database: await Database.open({
      ...connection,
      schema: schemaOf(definition.name),
      ...withSharedTables(definition),
    }),
  };
}

async function startService(
  definition: ServiceDefinition,
  connection: Connection,
  settings: AppSettings,
): Promise<Stop> {
  const [{ name, module }, { logger }] = [definition, connection];
  const { SETSUDEN_SIMULATED_TIME: simulatedStart } = readEnvironment(clockSettingsSchema);
  const kafka = readKafkaSettings();
  const { installationId, database } = await openSchemas(definition, connection);
  const clock = await Clock.open(database, simulatedStart);
  const workers = new Workers(logger);
  const bus = new Bus({
    service: name,
    installationId,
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
  const findProblems = async (): Promise<string[]> => (await app.get(InternalController).listProblems()).problems;
  serveHealth(fastify, '/health/ready', findProblems);
  const monitor = new Monitor(fastify, { name, settings, database, logger, findProblems });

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
  const providers = app
    .get(DiscoveryService)
    .getProviders()
    .map(({ instance }): unknown => instance);
  workers.start(providers.filter((instance) => instance instanceof Worker));
  await monitor.start([
    ...busGauges(name, bus, database),
    ...providers.filter((instance) => instance instanceof Gauge),
  ]);

  return async () => {
    await monitor.stop();
    await workers.stop();
    await app.close();
    await database.close();
  };
}

function admitOnlyTheGateway(fastify: FastifyInstance, token: string): void {
  fastify.addHook('onRequest', (request, _, done) => {
    const isAdmitted =
      request.routeOptions.url?.startsWith('/health/') === true ||
      isSameSecret(String(request.headers[INTERNAL_TOKEN_HEADER]), token);
    done(isAdmitted ? undefined : new Problem('unauthenticated', phrase('gateway-only')));
  });
}
