import { describeOnBothTransports, describeWith } from '#testing';

/** `THOROUGH=1` adds the repetitions that do not fit into CI's 20 minutes. */
export const IS_THOROUGH = process.env.THOROUGH === '1';

/** How many random cases to draw. */
export function draws(usually) {
  return IS_THOROUGH ? usually * 4 : usually;
}

/** For a long story. Most other suites run on the embedded transport. */
export function describeOnKafkaOrBoth(needs, name, suite) {
  if (IS_THOROUGH) describeOnBothTransports(needs, name, suite);
  else describeWith([...needs, 'postgres', 'kafka'], `${name}, on the kafka transport`, () => suite('kafka'));
}
