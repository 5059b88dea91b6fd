/** In the order in which facts flow through them. */
export const SERVICES = [
  'enrollment',
  'dispatch',
  'meter-ingestion',
  'baseline',
  'settlement',
  'notification',
] as const;

export type ServiceName = (typeof SERVICES)[number];

export const APPS = ['gateway', ...SERVICES] as const;
export type AppName = (typeof APPS)[number];

export function schemaOf(app: AppName): string {
  return app.replace('-', '_');
}

/** The environment variable that tells the gateway where a service listens. */
export function urlVariableOf(service: ServiceName): string {
  return `SETSUDEN_${schemaOf(service).toUpperCase()}_URL`;
}
