// What a retailer would write instead: Tokyo Gas's terms in set-based SQL. It shares no code with the platform.

export const TABLES = `
  CREATE TABLE sites (site int PRIMARY KEY, supply_point text NOT NULL);
  CREATE TABLE readings (site int, start timestamp, wh int NOT NULL, PRIMARY KEY (site, start));
  CREATE TABLE events (id text PRIMARY KEY, date date NOT NULL, starts time NOT NULL, ends time NOT NULL, unit_price numeric NOT NULL);
  CREATE TABLE results (site int, event_id text, status text NOT NULL, baseline_days date[] NOT NULL, kwh int NOT NULL,
    PRIMARY KEY (site, event_id));
  CREATE TABLE rewards (site int PRIMARY KEY, kwh int NOT NULL, amount numeric NOT NULL, tax numeric NOT NULL);
  CREATE FUNCTION is_holiday(date) RETURNS boolean LANGUAGE sql IMMUTABLE
    RETURN extract(isodow FROM $1) > 5 OR $1 = date '2024-07-15';`;

/** For the event `$1`, on readings that begin on `$2`. */
export const MEASURE = `
  WITH event AS MATERIALIZED (
    SELECT *, (extract(epoch FROM ends - starts) / 1800)::int AS slots,
      CASE WHEN is_holiday(date) THEN 2 ELSE 4 END AS keep, CASE WHEN is_holiday(date) THEN 3 ELSE 5 END AS pool
    FROM events WHERE id = $1),
  calendar AS MATERIALIZED (
    SELECT day, day IN (SELECT date FROM events) AS is_event_day, slots, day + starts AS starts, day + ends AS ends,
      day + starts - interval '5 hours' AS adjusts_from, day + starts - interval '2 hours' AS adjusts_until
    FROM event, generate_series(0, 30) back, LATERAL (SELECT date - back AS day) d
    WHERE day >= $2 AND (is_holiday(day) = is_holiday(date) OR day IN (SELECT date FROM events))),
  -- The days that have all the slots of the adjustment and of the event.
  days AS MATERIALIZED (
    SELECT s.site, c.day, c.is_event_day, d.* FROM sites s CROSS JOIN calendar c, LATERAL (
      SELECT sum(wh) FILTER (WHERE start >= c.starts) AS use, sum(wh) FILTER (WHERE start < c.starts) AS earlier
      FROM readings r WHERE r.site = s.site AND start >= c.adjusts_from AND start < c.ends
        AND (start < c.adjusts_until OR start >= c.starts)
      HAVING count(*) = 6 + c.slots) d),
  candidates AS (
    SELECT *, row_number() OVER (PARTITION BY site ORDER BY day DESC) AS age FROM days WHERE NOT is_event_day),
  first_pools AS (SELECT site, count(*) AS days, sum(use) AS use FROM candidates, event WHERE age <= pool GROUP BY site),
  pools AS (
    SELECT ranked.* FROM (
      SELECT c.site, c.day, c.is_event_day, c.use, c.earlier, row_number() OVER (PARTITION BY site ORDER BY day DESC) AS place
      FROM candidates c JOIN first_pools f USING (site) WHERE f.use <= 0 OR c.use * f.days * 4 >= f.use) ranked, event
    WHERE place <= pool),
  -- Past event days fill a pool that is too small.
  kept AS MATERIALIZED (
    SELECT ranked.* FROM (
      SELECT *, count(*) OVER (PARTITION BY site) AS usable,
        row_number() OVER (PARTITION BY site ORDER BY is_event_day, use DESC, day DESC) AS rank
      FROM (SELECT site, day, is_event_day, use, earlier FROM pools
            UNION ALL SELECT days.* FROM days, event WHERE is_event_day AND day < date) usable) ranked, event
    WHERE rank <= keep AND usable >= keep),
  baselines AS (SELECT site, array_agg(day ORDER BY day) AS days, sum(earlier) AS earlier FROM kept GROUP BY site),
  today AS (SELECT days.* FROM days, event WHERE day = date)
  INSERT INTO results
  SELECT site, id, CASE WHEN t.use IS NULL THEN 'missing-data' WHEN b.days IS NULL THEN 'no-baseline' ELSE 'measured' END,
    CASE WHEN t.use IS NULL OR b.days IS NULL THEN '{}' ELSE b.days END,
    -- In parts of a Wh, keep × 6 to one, so that both means are whole numbers.
    CASE WHEN t.use IS NULL OR b.days IS NULL THEN 0 ELSE div(greatest(0, (
      SELECT sum(greatest(0, profile * 6 + t.earlier * keep - b.earlier)) FROM (
        SELECT sum(wh) AS profile FROM unnest(b.days) day, LATERAL (
          SELECT * FROM readings r WHERE r.site = sites.site AND start >= day + starts AND start < day + ends OFFSET 0) r
        GROUP BY start::time) slots) - t.use * keep * 6), keep * 6000) END
  FROM sites CROSS JOIN event LEFT JOIN today t USING (site) LEFT JOIN baselines b USING (site)`;

export const REWARD = `
  INSERT INTO rewards
  SELECT site, sum(kwh), trunc(sum(kwh * unit_price)), trunc(trunc(sum(kwh * unit_price)) / 10)
  FROM results JOIN events ON id = event_id GROUP BY site HAVING sum(kwh) > 0`;

export const RESULT_LINES = `
  SELECT format('%s %s %s [%s] %s kWh', supply_point, event_id, status, array_to_string(baseline_days, ','), kwh) AS line
  FROM results JOIN sites USING (site)`;

export const REWARD_LINES = `
  SELECT format('%s 2024-07 %s kWh %s + %s JPY', supply_point, kwh, amount, tax) AS line FROM rewards JOIN sites USING (site)`;
