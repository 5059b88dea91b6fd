/** Something outside our code went wrong, and the message says all that the user needs: no stack is shown. */
export class Failure extends Error {}
