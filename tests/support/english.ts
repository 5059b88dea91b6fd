/** What Japanese writes in Latin letters too, with the language switch and a word in a program's name. */
const BORROWED = new Set(
  `API ASCII CSV DR Excel HTTP ID JEPX JIS JPEG JSON KB Kafka LINE PNG SMTP Setsuden TSV URL Webhook Wh XML gzip kW kWh zip admin-key English Green`.split(
    /\s+/,
  ),
);

/** An id, a date, a file's name or an address. */
const IS_IDENTIFIER = /[\d_@]|\w\.\w/;

/**
 * Each text of a page that has an English word, be it a sentence, a status or a field's name in the API. It reads
 * what is folded away, and what only a tooltip or a screen reader gives. `data` is what people have entered.
 */
export async function englishOn(page, data: string[] = []) {
  const texts = await page.evaluate(() => {
    const { document, NodeFilter } = globalThis;
    const found = [document.title];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      if (!walker.currentNode.parentElement.closest('pre, code, noscript, textarea')) {
        found.push(walker.currentNode.textContent);
      }
    }
    for (const name of ['aria-label', 'title', 'placeholder', 'alt', 'label']) {
      for (const element of document.querySelectorAll(`[${name}]`)) found.push(element.getAttribute(name));
    }
    return found;
  });
  const isEnglish = (word) => /[a-z]{2}/i.test(word) && !IS_IDENTIFIER.test(word) && !BORROWED.has(word);
  const withoutData = (text) => data.reduce((rest, each) => rest.replaceAll(each, ' '), text);
  return [...new Set(texts)].filter((text) =>
    withoutData(text)
      .match(/\w([\w@.-]*\w)?/g)
      ?.some(isEnglish),
  );
}
