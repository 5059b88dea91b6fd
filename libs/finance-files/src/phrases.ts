import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'not-bank-kana': {
    en: 'a bank file cannot hold {letter}; give the name in kana, as the bank has it',
    ja: '{letter} は全銀ファイルで使えない文字です。銀行に登録されているとおりのカナで入力してください',
  },
  'too-wide-for-bank-file': {
    en: '{number} does not fit the {width} digits that a bank file has for it',
    ja: '{number} は、全銀ファイルの項目（整数{width}桁）に収まりません',
  },
});
