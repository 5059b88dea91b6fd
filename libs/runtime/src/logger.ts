import pino from 'pino';
import { redact } from './redact';

export type Logger = pino.Logger;

export function createLogger(name: string, level: pino.LevelWithSilent): Logger {
  return pino({
    name,
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    // A database error carries its query's parameters, and so members' addresses and readings.
    hooks: { streamWrite: redact },
    serializers: {
      err: (error: unknown) => ({ message: messageOf(error), stack: error instanceof Error ? error.stack : undefined }),
    },
  });
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses has no message of its own.
  if (error instanceof AggregateError && error.message === '') return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}
