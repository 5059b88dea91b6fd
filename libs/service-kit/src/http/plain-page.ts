/** The Mustache template of a page without the console, around `main`. It needs `language` and `title`. */
export function plainPage(main: string): string {
  return `<!doctype html>
<html lang="{{language}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>{{title}}</title>
<style>body { font: 1rem/1.7 system-ui, sans-serif; max-width: 32rem; margin: 3rem auto; padding: 0 1rem } h1 { font-size: 1.3rem } button { font: inherit; padding: .6rem 1.4rem }</style>
<main>${main}</main>
</html>
`;
}
