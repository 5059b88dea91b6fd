import { InputError } from '#domain';

/** A fault of a file as a whole, which leaving rows out cannot mend. */
export class FileError extends InputError {}
