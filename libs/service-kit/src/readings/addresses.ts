// A service numbers each shard's sites as they arrive, and 256 in a row make a block. The numbers are its own: no
// message carries them. This is a stored format.

/** A site's shard, its block there and its place in that, in one number that sorts by all three. */
export type Address = number;
/** Unique across shards. */
export type Block = number;

export const BLOCK_SITES = 256;
export const SHARD_BLOCKS = 2 ** 16;

export function addressOf(block: Block, place: number): Address {
  return block * BLOCK_SITES + place;
}

export function blockOf(address: Address): Block {
  return Math.floor(address / BLOCK_SITES);
}

export function placeOf(address: Address): number {
  return address % BLOCK_SITES;
}

export function shardOfBlock(block: Block): number {
  return Math.floor(block / SHARD_BLOCKS);
}

export function blocksOf(addresses: Iterable<Address>): Block[] {
  const blocks = new Set<Block>();
  for (const address of addresses) blocks.add(blockOf(address));
  return [...blocks];
}

/** As PostgreSQL writes a `bit(256)`. */
export function toBits(places: readonly number[]): string {
  const bits = Buffer.alloc(BLOCK_SITES, '0');
  for (const place of places) bits[place] = '1'.charCodeAt(0);
  return bits.toString();
}

/** A condition on a table's `block`. */
export function isInShard(shard: string): string {
  return `block >= ${shard} * ${SHARD_BLOCKS} AND block < (${shard} + 1) * ${SHARD_BLOCKS}`;
}

/** Of a site that is known to have one. */
export function addressIn(addresses: ReadonlyMap<string, Address>, site: string): Address {
  const address = addresses.get(site);
  if (address === undefined) throw new Error(`${site} has no address`);
  return address;
}
