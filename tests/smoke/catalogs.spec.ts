import { catalogEntries, sourceBesideCatalogs } from '../support/catalogs';

const entries = catalogEntries();
const those = (isAtFault) => entries.filter(isAtFault).map(({ file, code }) => `${file}: ${code}`);

const JAPANESE = /[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]/u;
const withoutValues = (wording) => wording.replace(/\{\w+\}/g, '');

it('finds the catalogs of the libraries, the services and the command', () => {
  expect(entries.map(({ code }) => code)).toEqual(expect.arrayContaining(['required', 'event-has-ended']));
});

it('gives each code to one cause, in lower case with hyphens', () => {
  expect(those((entry) => entries.some((other) => other !== entry && other.code === entry.code))).toEqual([]);
  expect(those(({ code }) => !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(code))).toEqual([]);
});

it('has Japanese for all that has English', () => {
  expect(those(({ en, ja }) => /[a-z]{2}/.test(withoutValues(en)) && !JAPANESE.test(ja))).toEqual([]);
});

it('has no English sentence in the Japanese, but for a command to type', () => {
  const hasEnglish = ({ ja }) =>
    /\b[a-z]{2,} [a-z]{2,}\b/.test(withoutValues(ja).replace(/\b(setsuden|npm)( [a-z]+)+/g, ''));
  expect(those(hasEnglish)).toEqual([]);
});

it('keeps no code that nothing gives', () => {
  const source = sourceBesideCatalogs();
  const templates = [...source.matchAll(/phrase\(`([^`]+)`/g)].map(
    ([, template]) => new RegExp(`^${template.replace(/\$\{.*?\}/g, '.+')}$`),
  );
  const isGiven = (code) => source.includes(`'${code}'`) || templates.some((template) => template.test(code));
  expect(those(({ code }) => !isGiven(code))).toEqual([]);
});
