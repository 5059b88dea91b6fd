import { z } from 'zod';

/** By field, the Japanese headings that mean it in one kind of list alone: 番号 of what, or the start of what. */
export const ownHeadings = z.registry<Readonly<Record<string, readonly string[]>>>();
