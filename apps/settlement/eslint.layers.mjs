/** Settlement's folders, from the bottom up. Each may import only from the layers before its own. */
export const LAYERS = [
  ['shared', 'migrations', 'copies', 'payment-hold'],
  ['ledger', 'measurements', 'periods'],
  ['rewards', 'bills', 'payouts', 'doubts', 'approvals', 'credit-lists'],
  ['statements'],
  ['closes'],
  ['intake', 'bonuses'],
  ['objections', 'preview', 'report', 'finance', 'adjustments', 'moving-in'],
  ['posting', 'waiting', 'erasure', 'own'],
];

/** It names what is allowed, so a new folder can neither import nor be imported until it has its place. */
function allowOnly(folders, beneath) {
  const pattern = {
    regex: `^\\.\\./(?!(${beneath.join('|')})/)`,
    message: 'A folder imports only from those beneath it: see apps/settlement/eslint.layers.mjs.',
  };
  return {
    files: folders.map((folder) => `apps/settlement/src/${folder}/**/*.ts`),
    ignores: ['**/*.spec.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

export const settlementLayers = [
  allowOnly(['*'], []),
  ...LAYERS.map((folders, index) => allowOnly(folders, LAYERS.slice(0, index).flat())),
];
