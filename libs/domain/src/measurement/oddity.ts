export const ODDITIES = ['no-use', 'more-than-usual-use'] as const;
export type Oddity = (typeof ODDITIES)[number];
