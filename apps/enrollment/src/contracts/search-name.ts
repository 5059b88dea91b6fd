const KATAKANA_OFFSET = 'ア'.charCodeAt(0) - 'あ'.charCodeAt(0);

/** A name as it is searched. People type ｻﾝﾌﾟﾙ, さんぷる and サンプル alike, with a space after the family name or without. */
export function searchNameOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[ぁ-ゖ]/g, (hiragana) => String.fromCharCode(hiragana.charCodeAt(0) + KATAKANA_OFFSET));
}
