import { ApiClient } from '#api-client';
import { listEvents, listUploads, mintMemberToken, problemTypeOf } from '#contracts';
import { IS_THOROUGH } from '#fixtures';
import { freePort } from '#local-servers';
import { describeWith, launch, restoreDemo, Scratch } from '#testing';
import { DESKTOP, keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { englishOn } from '../support/english';

const [TOKYO_GAS, SHIZUOKA] = ['demo-tokyo-gas-2024', 'demo-shizuoka-green-2026'];
/** A plan's code, a file's name, a file's column and a key's name. */
const DEMO_DATA = [
  'standard',
  'demo-correction',
  '「date」',
  'demo operator',
  'demo-net-savings',
  'net-savings',
  'moraeru-a',
];
const site = (number) => `99${String(number).padStart(20, '0')}`;

describeWith(['postgres', 'chromium'], "the console's pages, on the demo", () => {
  let launcher, url, staff, member, paths;
  afterAll(async () => {
    launcher?.child.kill();
    await launcher?.outcome;
  });
  const scratch = new Scratch();
  const open = useChromium();
  const printed = (pattern) => pattern.exec(launcher.stdout)[0];

  beforeAll(async () => {
    const [port, key] = [await freePort(), 'the-admin-key'];
    restoreDemo(scratch.path('data'));
    launcher = await launch([], {
      PORT: String(port),
      SETSUDEN_DATA_DIR: scratch.path('data'),
      SETSUDEN_ADMIN_KEY: key,
    });
    url = `http://127.0.0.1:${port}`;
    const api = ApiClient.withKey(url, key);
    const [first, corrected, , incomplete] = (await api.call(listEvents, { programId: TOKYO_GAS })).items;
    const coming = (await api.call(listEvents, { programId: SHIZUOKA })).items.at(-1);
    const upload = (await api.call(listUploads, {})).items.at(-1);
    const { secret } = await api.call(mintMemberToken, {
      body: { customerId: 'demo-02', applicantId: 'demo-02', seconds: 3600 },
    });

    staff = await open(printed(/http\S+#sign-in=\S+/));
    member = await open(`${url}/me#token=${secret}`);
    paths = {
      today: '/',
      events: `/staff/events?program=${TOKYO_GAS}`,
      call: `/staff/events/new?program=${TOKYO_GAS}`,
      event: `/staff/events/${TOKYO_GAS}/${incomplete.id}`,
      'coming-event': `/staff/events/${SHIZUOKA}/${coming.id}`,
      sites: '/staff/sites',
      site: '/staff/sites/demo-04',
      memberships: '/staff/sites/demo-04?tab=memberships',
      readings: `/staff/sites/demo-04?tab=readings&date=${corrected.date}`,
      ledger: '/staff/sites/demo-04?tab=ledger',
      explanation: `/staff/results/${TOKYO_GAS}/${corrected.id}/${site(4)}`,
      away: `/staff/results/${TOKYO_GAS}/${first.id}/${site(1)}`,
      missing: `/staff/results/${TOKYO_GAS}/${incomplete.id}/${site(7)}`,
      uploads: '/staff/readings',
      receipt: `/staff/readings/${upload.id}`,
      applications: `/staff/applications?program=${TOKYO_GAS}`,
      declinings: '/staff/declinings',
      closes: `/staff/closes?program=${TOKYO_GAS}`,
      close: '/staff/closes/demo-igrid-summer-2023/campaign',
      objections: `/staff/objections?program=${TOKYO_GAS}`,
      'failed-notices': '/staff/deliveries',
      payouts: '/staff/payouts',
      payout: '/staff/payouts/demo-1',
      'dead-letters': '/staff/dead-letters',
      keys: '/staff/keys',
      audit: '/staff/audit',
      value: '/staff/value?program=demo-net-savings',
      market: '/staff/market',
      triggers: '/staff/triggers?program=demo-net-savings',
      'excluded-days': '/staff/excluded-days',
      members: `/staff/members?program=${TOKYO_GAS}`,
      files: '/staff/files?tab=contracts',
      statements: '/staff/sites/demo-04?tab=statements',
      'site-bills': '/staff/sites/demo-18?tab=bills',
      'site-notices': '/staff/sites/demo-04?tab=notices',
      announcements: '/staff/announcements',
      templates: '/staff/templates',
      webhooks: '/staff/webhooks',
      reconciliation: `/staff/reconciliation?program=${TOKYO_GAS}`,
      adjustments: `/staff/adjustments?program=${TOKYO_GAS}&status=approved`,
      differences: `/staff/differences?program=${TOKYO_GAS}`,
      'credit-lists': '/staff/credit-lists',
      'bonus-lists': '/staff/bonus-lists',
      bills: '/staff/bills',
      'payment-settings': '/staff/payment-settings',
      programs: '/staff/programs',
      program: `/staff/programs/${TOKYO_GAS}`,
      'program-state': `/staff/programs/${TOKYO_GAS}?tab=state`,
      guards: `/staff/programs/${TOKYO_GAS}?tab=guards`,
      backtest: `/staff/programs/${TOKYO_GAS}?tab=backtest`,
      'moving-in': `/staff/programs/${TOKYO_GAS}?tab=moving-in`,
      editor: '/staff/programs/igrid-summer-2023/copy',
      setup: '/staff/setup',
      brand: '/staff/brand',
      mail: '/staff/mail',
      line: '/staff/line',
      sending: '/staff/sending',
      guide: '/staff/guide',
      'my-usage': '/me/demo-02/usage',
      'my-terms': '/me/demo-02/terms',
      'my-home': '/me/demo-02',
      'my-results': '/me/demo-02/results',
      'my-result': `/me/demo-02/results/${TOKYO_GAS}/${corrected.id}`,
      'my-statements': '/me/demo-02/statements',
      'my-statement': `/me/demo-02/statements/${TOKYO_GAS}/${first.period}`,
      'my-payments': '/me/demo-02/statements/payments',
      'my-inbox': '/me/demo-02/inbox',
      'my-settings': '/me/demo-02/settings',
    };
  });

  /** As a link would, which spares loading the scripts again. By way of another page, so that nothing of the last is taken for it. */
  async function visit(path) {
    const page = path.startsWith('/me') ? member : staff;
    const go = (to) =>
      page.evaluate((address) => {
        globalThis.history.pushState(null, '', address);
        globalThis.dispatchEvent(new globalThis.PopStateEvent('popstate'));
      }, to);
    await go(page === member ? '/me/demo-02/nowhere' : '/staff/nowhere');
    await page.getByRole('heading', { name: /no such page|ページが見つかりません/ }).waitFor();
    await go(path);
    await page.getByRole('heading', { name: /no such page|ページが見つかりません/ }).waitFor({ state: 'detached' });
    return page;
  }

  const brokenPictures = (page) =>
    page.evaluate(async () => {
      const pictures = [...globalThis.document.images];
      const loaded = await Promise.allSettled(pictures.map((picture) => picture.decode()));
      return pictures
        .filter((_, index) => loaded[index].status === 'rejected')
        .map(({ alt }) => `no picture of ${alt}`);
    });

  async function restartIn(language, viewport) {
    for (const page of [staff, member]) {
      await settled(page);
      await page.evaluate((chosen) => localStorage.setItem('setsuden.language', chosen), language);
      await page.setViewportSize(viewport);
      await page.reload();
      await settled(page);
    }
  }

  it('opens from the printed link on five programs, and that link works only once', async () => {
    const user = userOf(staff);
    expect(await user.card('Coming events')).toMatch(/Demo: Shizuoka.*Demo: Marubeni.*Demo: Tokyo Gas/);
    expect(await user.card('Missing data')).toContain('1 / 7 sites');
    expect(await user.card('Closes due')).toContain('Demo: i-Grid');
    expect(await user.card('Open objections')).toContain('demo-01');
    expect(staff.url()).toBe(`${url}/`);
    await visit('/staff/sites/demo-18?tab=ledger');
    expect(await user.card('Demo: Tokyo Gas sign-up discount, winter 2020')).toContain('Discounted ¥858');

    await userOf(await open(printed(/http\S+#sign-in=\S+/))).sees('This link has been used');
  });

  it("opens a member's view from the other printed link", async () => {
    const page = await open(printed(/http\S+#token=\S+/), { locale: 'ja-JP', viewport: PHONE });
    await settled(page);
    await keepScreenshot(page, 'ja-phone-my-acceptance');
    expect(await page.getByRole('button', { name: '参加する' }).count()).toBe(2);
    expect(await seriousViolations(page)).toEqual([]);
  });

  it('tells the member who was away why that saved nothing', async () => {
    await visit(paths.away);
    await userOf(staff).sees(/You were already using little before the event, so your baseline .* is no saving/);
  });

  const VIEWS = [
    ['en', 'desktop'],
    ['ja', 'phone'],
  ];
  const OTHER_VIEWS = process.env.SCREENSHOTS
    ? [
        ['ja', 'desktop'],
        ['en', 'phone'],
      ]
    : [];
  it.each([...VIEWS, ...OTHER_VIEWS])(
    'all load in %s on a %s, fit its width, keep to their language, and have no serious violation of accessibility',
    async (language, device) => {
      await restartIn(language, device === 'phone' ? PHONE : DESKTOP);
      const faults = [];
      for (const [name, path] of Object.entries(paths)) {
        const page = await visit(path);
        await settled(page);
        await keepScreenshot(page, `${language}-${device}-${name}`);
        const excess = await page.evaluate(
          () => globalThis.document.documentElement.scrollWidth - globalThis.innerWidth,
        );
        const found = [
          ...(await page.getByRole('alert').allInnerTexts()),
          ...(await seriousViolations(page)),
          ...(language === 'ja' ? await englishOn(page, DEMO_DATA) : []),
          ...(await brokenPictures(page)),
          ...(excess > 0 ? [`${excess}px too wide`] : []),
        ];
        faults.push(...found.map((fault) => `${name}: ${fault}`));
      }
      expect(faults).toEqual([]);
    },
  );

  it('show that they are loading, then why they failed, and recover', async () => {
    await restartIn('en', DESKTOP);
    const problem = {
      status: 500,
      contentType: 'application/problem+json',
      json: { type: problemTypeOf('internal'), status: 500, detail: 'the disk is full' },
    };

    // These wait for nothing until a form is sent.
    const asking = Object.keys(paths).filter((name) => !['call', 'guide', 'bills', 'files', 'programs'].includes(name));
    for (const name of IS_THOROUGH ? asking : ['today', 'sites', 'explanation', 'close', 'my-home', 'my-statement']) {
      const path = paths[name];
      const page = path.startsWith('/me') ? member : staff;
      await page.goto(page === member ? '/me/demo-02/nowhere' : '/staff/nowhere');
      await settled(page);
      let fail;
      const failure = new Promise((resolve) => (fail = resolve));
      await page.route('/v1/**', (route) => failure.then(() => route.fulfill(problem)));

      await visit(path);
      await page.getByRole('status', { name: 'Loading' }).first().waitFor();
      fail();
      await settled(page);
      expect([name, await page.getByRole('alert').first().innerText()]).toEqual([
        name,
        expect.stringContaining('the disk is full'),
      ]);

      await page.unroute('/v1/**');
      const alert = await page.getByRole('alert').first().elementHandle();
      await page.getByRole('button', { name: 'Try again' }).first().dispatchEvent('click');
      await alert.waitForElementState('hidden');
    }
  });

  it("prints a season's value without the menus", async () => {
    await restartIn('ja', DESKTOP);
    await settled(await visit(paths.value));
    await staff.emulateMedia({ media: 'print' });
    await keepScreenshot(staff, 'ja-print-value');

    expect(await staff.locator('nav:visible, button:visible').count()).toBe(0);
    expect(await staff.locator('.chart svg:visible').count()).toBeGreaterThan(0);
    await staff.emulateMedia({ media: 'screen' });
  });

  it('prints a statement on one page, without the menus', async () => {
    await restartIn('ja', DESKTOP);
    await settled(await visit(paths['my-statement']));
    await member.emulateMedia({ media: 'print' });
    await keepScreenshot(member, 'ja-print-my-statement');

    expect(await member.locator('nav:visible, button:visible').count()).toBe(0);
    expect((await member.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(
      1,
    );
  });
});
