import type { Sql } from '#database';

export function loadAllowedOrigins(sql: Sql): Promise<string[]> {
  return sql.value('SELECT ARRAY (SELECT origin FROM webhook_origins ORDER BY origin)');
}

/** Undefined if notices may be posted to `url`. */
export async function whyNotAllowed(sql: Sql, url: string): Promise<string | undefined> {
  const { origin } = new URL(url);
  if ((await loadAllowedOrigins(sql)).includes(origin)) return undefined;
  return `${origin} is not allowed; an admin allows it with PUT /v1/webhook-origins`;
}
