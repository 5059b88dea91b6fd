export interface LineAction {
  readonly label: string;
  readonly data?: string;
  readonly uri?: string;
}

export interface LineBubble {
  readonly text?: string;
  readonly altText?: string;
  readonly template?: { readonly text: string; readonly actions: readonly LineAction[] };
}

/** The first of the Messaging API's limits that a request breaks. */
export function brokenLineLimit(to: readonly string[], bubbles: readonly LineBubble[]): string | undefined {
  const sizes: [name: string, value: { length: number } | undefined, most: number][] = [
    ['to', to, 500],
    ['messages', bubbles, 5],
  ];
  for (const { text, altText, template } of bubbles) {
    sizes.push(['text', text, 5000], ['altText', altText, 400]);
    sizes.push(['template/text', template?.text, 160], ['actions', template?.actions, 4]);
    for (const { label, data, uri } of template?.actions ?? []) {
      sizes.push(['label', label, 20], ['data', data, 300], ['uri', uri, 1000]);
    }
  }
  return sizes.find(([, value, most]) => value !== undefined && (value.length === 0 || value.length > most))?.[0];
}
