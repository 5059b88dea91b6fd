import { membersTold, type MoneyNotice, type Outgoing, shardBatches } from '#contracts';

export function tellMembers(notices: readonly MoneyNotice[]): Outgoing[] {
  return shardBatches(notices).map(({ shard, items }) => membersTold.of({ shard, notices: items }));
}
