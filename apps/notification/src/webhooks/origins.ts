import type { Sql } from '#database';

export function loadAllowedOrigins(sql: Sql): Promise<string[]> {
  return sql.value('SELECT ARRAY (SELECT origin FROM webhook_origins ORDER BY origin)');
}

/** Why nothing may be posted to `url`, or undefined if it may. */
export async function objectionTo(sql: Sql, url: string): Promise<string | undefined> {
  const { origin } = new URL(url);
  if ((await loadAllowedOrigins(sql)).includes(origin)) return undefined;
  return `${origin} is not allowed; an admin allows it with PUT /v1/webhook-origins`;
}
