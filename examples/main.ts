import { byLine } from './programs/by-line';
import { byTheMarket } from './programs/by-the-market';
import { igrid } from './programs/igrid-summer-2023';
import { marubeni } from './programs/marubeni-2024';
import { netSavings } from './programs/net-savings';
import { shizuoka } from './programs/shizuoka-green-2026';
import { tokyoGas } from './programs/tokyo-gas-2024';
import { signUp } from './programs/tokyo-gas-signup-2021';
import { yearOnYear } from './programs/year-on-year';
import { playOnNewPlatform } from './support/platform';

const EXAMPLES = [tokyoGas, igrid, shizuoka, marubeni, signUp, netSavings, yearOnYear, byTheMarket, byLine];

async function main(programId: string | undefined): Promise<void> {
  const example = EXAMPLES.find((each) => each.programId === programId);
  if (example === undefined) {
    const ids = EXAMPLES.map((each) => `\n  ${each.programId}`).join('');
    throw new Error(`Usage: npm run example -- ID, where ID is one of${ids}`);
  }
  await playOnNewPlatform(example);
  console.log(`\nEvery amount of ${example.programId} is as expected.`);
}

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
