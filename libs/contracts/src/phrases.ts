import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-feed-address': {
    en: 'must be an address that begins with https:// or http://',
    ja: 'https:// または http:// で始まる URL を入力してください',
  },
  'expected-trigger-id': {
    en: 'must be up to 40 small letters, digits and hyphens, such as tokyo-evening',
    ja: '半角の英小文字、数字、ハイフンで、40文字以内（例: tokyo-evening）にしてください',
  },
  'expected-supply-points': {
    en: 'must be 1 to 100 supply points of 22 digits, with commas between',
    ja: '22桁の供給地点特定番号を、カンマで区切って100件まで指定してください',
  },
  'expected-supply-point': {
    en: 'expected a supply point of 22 digits',
    ja: '供給地点特定番号を22桁の数字で指定してください',
  },
  'id-has-forbidden-characters': {
    en: 'an id holds no control characters, and is not "." or ".."',
    ja: 'ID に制御文字は使えません。「.」や「..」だけの ID も使えません',
  },
  'expected-decimal-string': {
    en: 'expected a decimal in a string, such as "12.5", because a JSON number may lose digits',
    ja: 'JSON の数値では桁が失われることがあるため、"12.5" のように引用符で囲んで指定してください',
  },
  'expected-decimal': { en: 'expected a decimal such as "12.5"', ja: '12.5 のような半角の数値で指定してください' },
  'too-many-digits': {
    en: 'expected at most 12 digits and 3 decimals',
    ja: '整数部は12桁、小数部は3桁以内で指定してください',
  },
  negative: { en: 'cannot be negative', ja: '0以上の値を指定してください' },
  'expected-digits': { en: 'expected {count} digits', ja: '半角数字{count}桁で指定してください' },
  'expected-digits-up-to': { en: 'expected up to {most} digits', ja: '半角数字{most}桁以内で指定してください' },
  'expected-digits-string': {
    en: 'expected digits in a string, because a JSON number loses leading zeros',
    ja: 'JSON の数値では先頭の 0 が失われるため、引用符で囲んで指定してください',
  },
  'expected-email': {
    en: 'expected an e-mail address, such as name@example.com',
    ja: 'メールアドレスは name@example.com の形式で入力してください',
  },
  'not-above-zero': { en: 'must be above zero', ja: '0より大きい値を指定してください' },
  'ends-before-start': { en: 'cannot be before from', ja: '開始日（from）以降の日付にしてください' },
  'action-has-line-break': { en: 'must be one line of text', ja: '改行や制御文字を含まない1行で指定してください' },
  'expected-period': {
    en: 'expected a month such as 2024-07, a day such as 2024-07-24, a season such as 2024-07--2024-09, or campaign',
    ja: '算定期間は、実在する月（2024-07）、日（2024-07-24）、シーズン（2024-07--2024-09）、または campaign で指定してください',
  },
  'reason-blank': { en: 'must say something', ja: '理由を入力してください' },
  'expected-local-path': {
    en: 'expected a path on this site, such as /docs',
    ja: 'このサイト内のパスを、/docs のように指定してください',
  },
  'expected-web-address': {
    en: 'expected an http or https address',
    ja: 'http または https で始まる URL を指定してください',
  },
  'expected-origin': {
    en: 'expected a scheme, a host and perhaps a port, and nothing else',
    ja: 'https://example.com のように、スキームとホスト名（必要ならポート番号）だけを指定してください',
  },
  'link-damaged': {
    en: 'this link is damaged',
    ja: 'リンクが途中で切れている可能性があります。メールに記載のリンク全体を開いてください',
  },
  'expected-cursor': { en: 'expected the `next` of an earlier page', ja: '前のページの next の値を指定してください' },
  'too-many-listed-readings': {
    en: 'holds at most {most}; send more as a file',
    ja: '指定できるのは{most}件までです。それ以上はファイルで送ってください',
  },
  'expected-readings-object': {
    en: 'expected {shape}; send a JSON file as {mediaType}',
    ja: '{shape} の形式で送ってください。JSON ファイルは {mediaType} として送ってください',
  },
  'expected-colour': { en: 'must be a colour such as #0b6b53', ja: '#0b6b53 のような形式で入力してください' },
  'colour-too-light': {
    en: 'is too light to read white text on; choose a darker colour',
    ja: '明るすぎて、白い文字が読みにくくなります。もっと濃い色を選んでください',
  },
  'logo-too-large': { en: 'must be at most 100 kB', ja: '100 KB 以下の画像にしてください' },
  'expected-logo': { en: 'must be a PNG or JPEG picture', ja: 'PNG または JPEG の画像を選んでください' },
});
