import { IS_THOROUGH } from '#fixtures';
import { describeOnBothTransports, describeWith } from '#testing';

/** For a long story. Most other suites run on the embedded transport. */
export function describeOnKafkaOrBoth(needs, name, suite) {
  if (IS_THOROUGH) describeOnBothTransports(needs, name, suite);
  else describeWith([...needs, 'postgres', 'kafka'], `${name}, on the kafka transport`, () => suite('kafka'));
}
