import { eventually } from '#testing';
import { DESKTOP, keepScreenshot, settled, userOf } from './chromium';
import { englishOn } from './english';

const JAPANESE = /[ぁ-んァ-ヶ一-龠]/;

/**
 * Two people who do the same, one on the Japanese page and one on the English. Each has a browser of the other
 * language, so nothing comes right by the browser's own.
 */
export async function inBothLanguages(open, urlOf, viewport = DESKTOP) {
  const japanese = userOf(await open(await urlOf(), { locale: 'en-US', viewport }));
  const english = userOf(await open(await urlOf(), { locale: 'ja-JP', viewport }));
  await Promise.all([japanese.press('日本語'), english.press('English')]);

  const each = (step) => Promise.all([japanese, english].map((user, index) => step(user, index)));
  const control = (page, name) => {
    const [, own, index = 0] = /^(.*?)(?:#(\d))?$/.exec(name);
    return page.locator(`[name="${own}"]`).nth(Number(index));
  };

  return {
    japanese,
    english,
    each,
    visit: (path) =>
      each(async ({ page }) => {
        await page.unrouteAll();
        await page.goto(path);
        await settled(page);
      }),
    /** A tab in the background does not follow what others do. */
    goStale: () =>
      each(({ page }) =>
        page.evaluate(() => Object.defineProperty(globalThis.document, 'visibilityState', { value: 'hidden' })),
      ),
    press: (...names) => each((user, index) => user.press(names[index])),
    sees: (...texts) => each((user, index) => user.sees(texts[index])),
    /** By the fields' names, where `emails#1` is the second of its name. */
    enter: (values) =>
      each(async ({ page }) => {
        for (const [name, value] of Object.entries(values)) {
          const field = control(page, name);
          if (value === true) await field.check();
          else if (typeof value === 'object') await field.setInputFiles(value);
          else if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption(value);
          else await field.fill(value);
        }
      }),

    /**
     * Waits until the English page has these messages and no others: beside the fields of these names, the first of
     * which has the focus, and in a `callout`. The Japanese page must have as many, in the same places.
     */
    async isRefused(expected: Record<string, RegExp>, data: string[] = []) {
      const focus = Object.keys(expected).find((place) => place !== 'callout');
      const shaped = (patternOf) => ({
        messages: Object.fromEntries(
          Object.keys(expected).map((place) => [place, expect.stringMatching(patternOf(expected[place]))]),
        ),
        focus: focus ?? expect.anything(),
      });
      await untilShown(
        english.page,
        shaped((pattern) => pattern),
      );
      const shown = await untilShown(
        japanese.page,
        shaped(() => JAPANESE),
      );
      expect(await englishOn(japanese.page, data)).toEqual([]);
      await keepScreenshot(japanese.page, `ja-refusal-${(screenshots += 1)}`);
      return shown.messages;
    },
  };
}

let screenshots = 0;

async function untilShown(page, expected) {
  let shown;
  await eventually(async () => {
    shown = await page.evaluate(readRefusal);
    expect(shown).toEqual(expected);
  });
  return shown;
}

/** As a screen reader would find it. Runs in the page. */
function readRefusal() {
  const { document } = globalThis;
  const nameOf = (control) => {
    const index = control.type === 'checkbox' ? 0 : [...document.getElementsByName(control.name)].indexOf(control);
    return index > 0 ? `${control.name}#${index}` : (control.name ?? '');
  };
  const messages = {};
  for (const control of document.querySelectorAll('[aria-invalid="true"]')) {
    const message = document.getElementById(control.getAttribute('aria-describedby').split(' ')[0]);
    const isBeside = message.checkVisibility() && message.parentElement.contains(control);
    messages[nameOf(control)] = isBeside ? message.innerText : null;
  }
  const callouts = [...document.querySelectorAll('.callout[role="alert"]')].map(({ innerText }) => innerText);
  if (callouts.length > 0) messages['callout'] = callouts.join('\n');
  const isWaiting = document.querySelector('.loading, form button:disabled') !== null;
  return isWaiting ? 'still waiting' : { messages, focus: nameOf(document.activeElement) };
}
