import { Command, outputOf } from './command';

const node = (script, environment?) => new Command(process.execPath, ['-e', script], environment).finish();

it("keeps the developer's own settings and locale from a program, but not the test's", async () => {
  const env = jest.replaceProperty(process, 'env', {
    ...process.env,
    DATABASE_URL: 'real',
    SMTP_URL: 'real',
    LANG: 'ja_JP.UTF-8',
    LC_ALL: 'ja_JP.UTF-8',
  });
  const outcome = node('console.log(JSON.stringify(process.env))', { SMTP_URL: 'made up' });
  env.restore();

  const { DATABASE_URL, SMTP_URL, LANG, LC_ALL } = JSON.parse(outputOf(await outcome));
  expect([DATABASE_URL, SMTP_URL, LANG, LC_ALL]).toEqual([undefined, 'made up', 'C.UTF-8', undefined]);
});

it('refuses the output of a program that failed, and says why', async () => {
  const outcome = await node('console.log("half"); console.error("broken"); process.exitCode = 3');
  expect(() => outputOf(outcome)).toThrow('ended with 3:\nbroken');
});
