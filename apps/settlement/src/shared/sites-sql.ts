/**
 * A table's rows of program `$1` at the sites `$2`, each found in its index. While a close fills the table its statistics
 * are old, and with `= ANY` the planner would read all of the program's rows for each batch.
 */
export function atSites(table: string): string {
  return `(SELECT DISTINCT unnest($2::text[]) AS site) wanted,
    LATERAL (SELECT * FROM ${table} WHERE program_id = $1 AND supply_point = site OFFSET 0) ${table}`;
}
