/** `THOROUGH=1` adds the repetitions that do not fit into CI's 20 minutes. */
export const IS_THOROUGH = process.env.THOROUGH === '1';

/** How many random cases to draw. */
export function draws(usually) {
  return IS_THOROUGH ? usually * 4 : usually;
}
