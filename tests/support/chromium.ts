import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findChromium } from '#testing';

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 375, height: 740 };

/** Real Chromium, for the length of a suite. After each test, no page may have crashed or turned to another host. */
export function useChromium() {
  let browser;
  const mishaps = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));

  /** A browser of its own, far from Japan, so that any time shown in its own zone would be wrong. */
  return async function open(url, { locale = 'en-US', viewport = DESKTOP } = {}) {
    const context = await browser.newContext({
      baseURL: new URL(url).origin,
      locale,
      viewport,
      // Without a graphics card, an animation keeps a core busy.
      reducedMotion: 'reduce',
      timezoneId: 'America/Los_Angeles',
    });
    context.setDefaultTimeout(30_000);
    context.on('weberror', (failure) => mishaps.push(failure.error().stack));
    context.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && mishaps.push(message.text()),
    );
    context.on(
      'request',
      (request) => new URL(request.url()).origin !== new URL(url).origin && mishaps.push(request.url()),
    );
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

/** What a user does and sees on a page, by the names that a screen reader would give. */
export function userOf(page) {
  const inFront = async () => ((await page.locator('dialog[open]').count()) > 0 ? page.getByRole('dialog') : page);
  return {
    page,
    press: async (name) => (await inFront()).getByRole('button', { name, exact: true }).click(),
    /** Links, one after another: a job in the menu, say, and then its tab. */
    async follow(...names) {
      for (const name of names) await page.getByRole('link', { name }).first().click();
    },
    fill: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
    choose: (label, value) => page.getByLabel(label, { exact: true }).selectOption(value),
    sees: (text) =>
      page
        .getByText(text)
        .first()
        .waitFor()
        .catch(async (cause) => {
          throw new Error(`${text} is not in: ${(await page.locator('main').innerText()).replace(/\s+/g, ' ')}`, {
            cause,
          });
        }),
    /** Opens an action's dialog, fills it in and confirms. */
    async act(name, fields = {}) {
      await this.press(name);
      for (const [label, text] of Object.entries(fields)) await this.fill(label, text);
      await this.press(name);
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
    /** A card's text on one line, once it has loaded. */
    async card(name) {
      const card = page.getByRole('region', { name, exact: true });
      // Just after a click, the page that has settled may still be the one before.
      await card.waitFor();
      await settled(page);
      return (await card.innerText()).replace(/\s+/g, ' ');
    },
  };
}

/** Signs in with a key on the Japanese page, and opens `path`. */
export async function signedIn(page, key, path) {
  const user = userOf(page);
  await user.fill('API キー', key);
  await user.press('キーでサインイン');
  await page.getByRole('navigation').first().waitFor();
  await page.goto(path);
  await settled(page);
  return user;
}

export async function settled(page) {
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.waitForFunction(() => globalThis.document.querySelector('.loading') === null);
}

export async function seriousViolations(page) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** With `SCREENSHOTS=FOLDER`, for looking over. */
export async function keepScreenshot(page, name) {
  if (process.env.SCREENSHOTS === undefined) return;
  mkdirSync(process.env.SCREENSHOTS, { recursive: true });
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}
