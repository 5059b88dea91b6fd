import type { Abstract } from '@nestjs/common';
import type { DiscoveryService } from '@nestjs/core';

/** The providers, of any module, that extend a class. */
export function providersOf<Instance>(discovery: DiscoveryService, kind: Abstract<Instance>): Instance[] {
  const instances = discovery.getProviders().map(({ instance }): unknown => instance);
  return instances.filter((instance): instance is Instance => instance instanceof kind);
}
