import { trace } from '@opentelemetry/api';
import pino from 'pino';
import { messageOf } from './errors';
import { redact } from './redact';

export type Logger = pino.Logger;

export function createLogger(name: string, level: pino.LevelWithSilent): Logger {
  return pino({
    name,
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    mixin: () => {
      const span = trace.getActiveSpan()?.spanContext();
      return { trace_id: span?.traceId, span_id: span?.spanId };
    },
    // A database error carries its query's parameters, and so members' addresses and readings.
    hooks: { streamWrite: redact },
    serializers: {
      err: (error: unknown) => ({ message: messageOf(error), stack: error instanceof Error ? error.stack : undefined }),
    },
  });
}
