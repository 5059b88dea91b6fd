/** A value, and its labels by name. */
export interface Sample {
  readonly value: number;
  readonly [label: string]: string | number;
}

/** A provider whose figures are read at each scrape. They come from the database, so all replicas report the same. */
export abstract class Gauge {
  /** Without the prefix `setsuden_`. */
  abstract readonly name: string;
  abstract readonly help: string;
  abstract readonly labelNames: readonly string[];

  abstract read(): Promise<readonly Sample[]>;
}
