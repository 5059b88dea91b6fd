import 'reflect-metadata';
import type { Type } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import type { EntitySchema } from 'typeorm';
import { schemaOf, type ServiceName } from '#contracts';
import { type Connection, Database, type Migration } from '#database';
import { Bus, BusServer, installBus, readKafkaSettings } from '#messaging';
import { readEnvironment } from '#runtime';
import type { App, Stop } from './app';
import { providersOf } from './discovery';
import { serveHealth } from './http/health';
import { createHttpApp, fastifyOf } from './http/http-app';
import { busGauges } from './monitoring/bus-gauges';
import { Gauge } from './monitoring/gauge';
import { Monitor } from './monitoring/monitor';
import { ServiceHealth } from './service-health';
import { ServiceModule } from './service.module';
import { type AppSettings, clockSettingsSchema } from './settings';
import { withSharedTables } from './shared-tables';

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
  const root = ServiceModule.around(module, { service: name, installationId, kafka, simulatedStart });
  const app = await createHttpApp(root, { settings, database, logger });

  const [bus, health] = [app.get(Bus), app.get(ServiceHealth)];
  const findProblems = (): Promise<string[]> => health.problems();
  serveHealth(fastifyOf(app), '/health/ready', findProblems);
  const monitor = new Monitor(fastifyOf(app), { name, settings, database, logger, findProblems });

  app.connectMicroservice({ strategy: new BusServer(bus) });
  await app.startAllMicroservices();
  await app.listen(settings.PORT, settings.SETSUDEN_HOST);
  await monitor.start([...busGauges(name, bus, database), ...providersOf(app.get(DiscoveryService), Gauge)]);

  return async () => {
    await monitor.stop();
    await app.close();
    await database.close();
  };
}
