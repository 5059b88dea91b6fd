import { CreateOutbox1798000000000 } from './1798000000000-create-outbox';
import { BundleKeptMessages1798000000007 } from './1798000000007-bundle-kept-messages';

/** Those of each service's own schema. The others are of the one that they share. */
export const OUTBOX_MIGRATIONS = [CreateOutbox1798000000000, BundleKeptMessages1798000000007];
