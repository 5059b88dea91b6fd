export * from './events';
export * from './results';
export * from './rewards';
export * from './program-words/describe-changes';
export * from './program-words/describe-program';
export * from './program-words/money';
