import type { ApiError } from '#api-client';
import type { ServiceName } from '#contracts';
import type { Localized } from '#i18n';
import { messageOf } from '#runtime';
import { Problem } from '#service-kit';
import { phrase } from '../phrases';

/** By what each does, since a member may read it. */
const SERVICES_IN_JAPANESE: Readonly<Record<ServiceName, string>> = {
  enrollment: '契約と参加の管理',
  dispatch: '節電要請',
  'meter-ingestion': '30分値の管理',
  baseline: '節電量の算定',
  settlement: '特典の精算',
  notification: 'お知らせ',
};

export function nameOfService(service: ServiceName): Localized {
  return { en: service, ja: SERVICES_IN_JAPANESE[service] };
}

export function unavailable(service: ServiceName, error: unknown): Problem {
  const cause = { en: messageOf(error), ja: 'しばらくしてからもう一度お試しください' };
  return new Problem('unavailable', phrase('service-unavailable', { service: nameOfService(service), cause }));
}

/** A service's conflict as our own. It is in the caller's language already. */
export function relayedConflict({ reason: whole, problem }: ApiError): Problem {
  const [fault] = problem.errors ?? [];
  return new Problem('conflict', fault ? { ...whole, en: fault.reason, ja: fault.reason } : whole, fault?.place);
}
