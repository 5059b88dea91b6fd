import { SHARD_COUNT, shardOf } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { groupBy } from '#domain';
import {
  type Address,
  addressOf,
  type Block,
  BLOCK_SITES,
  blockOf,
  blocksOf,
  isInShard,
  placeOf,
  SHARD_BLOCKS,
  shardOfBlock,
} from './addresses';

// Looking a site up in an index costs as much as reading fifty from a list, and sites mostly come by the thousand.
// So a shard's whole list is read, even for one.

export interface AddressedSite {
  readonly site: string;
  readonly address: Address;
}

interface SiteBlock {
  readonly block: Block;
  readonly supplyPoints: string;
}

const DIGITS = 22;

/** In SQL. */
export function sitesInBlock(block: string): string {
  return `(SELECT octet_length(supply_points) / ${DIGITS} FROM site_blocks listed WHERE listed.block = ${block})`;
}

/** Of those sites that have one. */
export async function findAddresses(sql: Sql, sites: Iterable<string>): Promise<Map<string, Address>> {
  const wanted = new Set(sites);
  return addressesAmong(await loadShardsOf(sql, wanted), wanted);
}

/** Numbers those that have none, in the order of their supply points. The caller holds their shards. */
export async function ensureAddresses(tx: Transaction, sites: Iterable<string>): Promise<Map<string, Address>> {
  const wanted = new Set(sites);
  const blocks = await loadShardsOf(tx, wanted);
  const addresses = addressesAmong(blocks, wanted);
  if (addresses.size === wanted.size) return addresses;

  const grown = new Map<Block, string>();
  for (const [shard, added] of groupBy([...wanted].filter((site) => !addresses.has(site)).sort(), shardOf)) {
    const last = blocks.findLast(({ block }) => shardOfBlock(block) === shard);
    const { block: lastBlock, supplyPoints: held } = last ?? { block: shard * SHARD_BLOCKS, supplyPoints: '' };
    added.forEach((site, index) => {
      const address = addressOf(lastBlock, held.length / DIGITS + index);
      const block = blockOf(address);
      addresses.set(site, address);
      grown.set(block, (grown.get(block) ?? (block === lastBlock ? held : '')) + site);
    });
  }
  await insertRows(
    tx,
    'site_blocks',
    [...grown].map(([block, supplyPoints]) => ({ block, supplyPoints })),
    'ON CONFLICT (block) DO UPDATE SET supply_points = excluded.supply_points',
  );
  return addresses;
}

/** By address. */
export async function loadSites(sql: Sql, blocks: readonly Block[]): Promise<AddressedSite[]> {
  return (await loadBlocks(sql, blocks)).flatMap(addressedSitesOf);
}

/** For the blocks of these, each cut out when it is asked for. */
export async function loadSupplyPoints(
  sql: Sql,
  sites: readonly { readonly address: Address }[],
): Promise<(address: Address) => string> {
  const blocks = await loadBlocks(sql, blocksOf(sites.map(({ address }) => address)));
  const lists = new Map(blocks.map(({ block, supplyPoints }) => [block, supplyPoints]));
  return (address) => {
    const site = siteAt(lists.get(blockOf(address)) ?? '', placeOf(address));
    if (site === '') throw new Error(`No site has the address ${address}`);
    return site;
  };
}

export function listBlocks(sql: Sql, shard: number): Promise<Block[]> {
  return sql.value(`SELECT ARRAY (SELECT block FROM site_blocks WHERE ${isInShard('$1::int')})`, [shard]);
}

/** Block by block, from the start if `after` is no site. */
export async function listSitesAfter(sql: Sql, after: string, limit: number): Promise<string[]> {
  const last = (await findAddresses(sql, [after])).get(after) ?? -1;
  // Only a shard's last block has room left.
  const blocks = await sql.rows<SiteBlock>('SELECT * FROM site_blocks WHERE block >= $1 ORDER BY block LIMIT $2', [
    blockOf(last),
    1 + Math.ceil(limit / BLOCK_SITES) + SHARD_COUNT,
  ]);
  const later = blocks.flatMap(addressedSitesOf).filter(({ address }) => address > last);
  return later.slice(0, limit).map(({ site }) => site);
}

function loadBlocks(sql: Sql, blocks: readonly Block[]): Promise<SiteBlock[]> {
  return sql.rows('SELECT * FROM site_blocks WHERE block = ANY($1) ORDER BY block', [blocks]);
}

async function loadShardsOf(sql: Sql, sites: ReadonlySet<string>): Promise<SiteBlock[]> {
  const shards = new Set<number>();
  for (const site of sites) shards.add(shardOf(site));
  const blocks = await sql.rows<SiteBlock>(
    `SELECT b.* FROM unnest($1::int[]) shard, LATERAL (SELECT * FROM site_blocks WHERE ${isInShard('shard')} OFFSET 0) b`,
    [[...shards]],
  );
  return blocks.sort((a, b) => a.block - b.block);
}

function addressesAmong(blocks: readonly SiteBlock[], wanted: ReadonlySet<string>): Map<string, Address> {
  const addresses = new Map<string, Address>();
  for (const { block, supplyPoints } of blocks) {
    for (let start = 0; start < supplyPoints.length; start += DIGITS) {
      const site = supplyPoints.slice(start, start + DIGITS);
      if (wanted.has(site)) addresses.set(site, addressOf(block, start / DIGITS));
    }
  }
  return addresses;
}

function addressedSitesOf({ block, supplyPoints }: SiteBlock): AddressedSite[] {
  return Array.from({ length: supplyPoints.length / DIGITS }, (_, place) => ({
    site: siteAt(supplyPoints, place),
    address: addressOf(block, place),
  }));
}

function siteAt(supplyPoints: string, place: number): string {
  return supplyPoints.slice(place * DIGITS, (place + 1) * DIGITS);
}
