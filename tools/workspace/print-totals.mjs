// One line for both test commands, in the form that build servers look for.
import { PARTS } from './parts.mjs';
import { readResults, resultsFileOf, totalsOf } from './results.mjs';

console.log(totalsOf(Object.keys(PARTS).map(resultsFileOf).flatMap(readResults)));
