/** A benchmark or a chaos run cannot go on, and the message says why: no stack is shown. */
export class RunFailure extends Error {}
