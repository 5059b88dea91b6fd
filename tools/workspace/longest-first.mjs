import { basename } from 'node:path';
import Sequencer from '@jest/test-sequencer';

const LONGEST = ['containers', 'chaos', 'start', 'london', 'examples', 'pages', 'package', 'transports', 'live'];

function rankOf({ path }) {
  if (LONGEST.includes(basename(path, '.spec.ts'))) return 0;
  return path.includes('/tests/') ? 1 : 2;
}

/** On a fresh clone Jest starts with the largest files, so a short file that runs long would end the run alone. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
