/** We log none of these on purpose, but an error from elsewhere may quote them. */
const SENSITIVE: readonly (readonly [RegExp, string])[] = [
  // A password in a URL
  [/(:\/\/[^\s/:@"]*):[^\s/"]*@/g, '$1:[hidden]@'],
  // Our keys, tokens and webhook secrets
  [/\b(setsuden|whsec)_[\w+/=-]{32,}/g, '[secret]'],
  // An e-mail address
  [/(?<![\w.+%-])[\w.+%-]{1,64}@(?=[\w-]+\.[a-z])[\w.-]+/gi, '[address]'],
  // The value in PostgreSQL's `invalid input syntax for type date: "…"`, inside a line of JSON
  [/: \\"[^"]*\\"/g, ': [value]'],
];

export function redact(text: string): string {
  return SENSITIVE.reduce((redacted, [pattern, replacement]) => redacted.replace(pattern, replacement), text);
}
