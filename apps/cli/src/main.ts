import { run } from './run';

void run(process.argv.slice(2), process).then((exitCode) => {
  // `serve` goes on after this, and has an exit code of its own.
  if (exitCode !== 0) process.exitCode = exitCode;
});
