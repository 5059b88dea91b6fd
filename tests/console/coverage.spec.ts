import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { allRoutes } from '#contracts';

const SOURCE = join(__dirname, '../../apps/console/src');

const WITHOUT_A_PAGE = {
  'The list shows all of it.': 'getApplication getBonusList getBill',
  'The chart reads the same values as an outlook.': 'getMarketValues',
  "It is the member's own act or view, which an admin can open.": 'acceptEvent markNoticeRead getExpectedBaseline',
  'A feed that the billing or the points system follows.': 'listSettlementEvents listPointGrants',
  'A billing system that sends a run in many requests ends it, and reads what is left.':
    'endBillRun listUnbilledCredits',
  'A step of `setsuden import`.': 'importMembers importSites importEvents importCalls closeImportedPeriods',
  'An engineer does it, after a restore or on a trial installation.': 'resendReadings getResend endSimulation',
  'Scripts wait with it.': 'catchUp',
};

it('gives every staff route a page, or a reason why it has none', () => {
  const code = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name) && !/spec\.ts$|operations\.ts$|menu\.ts$/.test(name))
    .map((name) => readFileSync(join(SOURCE, name), 'utf8'))
    .join('\n')
    // Neither a check of rights nor a type sends anything.
    .replace(/\bmay\('\w+'\)|<'\w+'>|\| '\w+'/g, '');
  const unused = allRoutes
    .filter(({ roles }) => roles !== 'anyone')
    .map(({ operationId }) => operationId)
    .filter((name) => !new RegExp(`['"]${name}['"]`).test(code));

  expect(unused.sort()).toEqual(
    Object.values(WITHOUT_A_PAGE)
      .flatMap((names) => names.split(' '))
      .sort(),
  );
});
