// In a terminal, kana, kanji and full-width marks take two columns.

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** A Latin word or one other character, with the marks that may neither end nor begin a line. */
const UNBREAKABLE = / *[（「]*(?:[!-~]+|\S)[、。）」ーっッゃゅょャュョ]*/gu;

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += WIDE.test(character) ? 2 : 1;
  return width;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(width - widthOf(text), 0));
}

export function truncated(text: string, width: number): string {
  let kept = '';
  for (const character of text) {
    if (widthOf(kept + character) > width) break;
    kept += character;
  }
  return kept;
}

/** Japanese has no spaces to break at. */
export function wrapJapanese(text: string, width: number): string {
  const lines: string[] = [];
  let line = '';
  for (const [piece] of text.matchAll(UNBREAKABLE)) {
    const fits = line === '' || widthOf(line + piece) <= width;
    if (!fits) lines.push(line);
    line = fits ? line + piece : piece.trimStart();
  }
  return [...lines, line].join('\n');
}
