import type { ApiClient } from '#api-client';
import { apply, publishProgram, registerContracts, registerCustomers, registerMembers } from '#contracts';
import type { DemoCalendar } from './calendar';
import { DEMO, demoPrograms } from './programs';
import { DEMO_HOMES, DEMO_SITES } from './sites';

export async function enroll(api: ApiClient, { firstDate, today }: DemoCalendar): Promise<void> {
  const programs = demoPrograms(firstDate, today);
  for (const body of programs) await api.call(publishProgram, { programId: body.id, body });

  const all = [...DEMO_SITES, ...DEMO_HOMES];
  const customers = all.map(({ id, name, kind }) => ({ id, name, kind, email: `${id}@example.com` }));
  await api.call(registerCustomers, { body: { customers } });
  const contracts = all.map(({ id, supplyPoint, programId, peakWh }) => ({
    id,
    customerId: id,
    supplyPoint,
    startsOn: firstDate,
    plan: programId === DEMO.signUp ? 'moraeru-a' : 'standard',
    voltage: peakWh > 25_000 ? ('high' as const) : ('low' as const),
    prefecture: '13',
    meteringDay: 1,
    billingNumber: id,
    portalLevel: 'full' as const,
    hasSmartMeter: true,
    isLinkedToPortal: true,
    hasLoggedInToApp: true,
  }));
  await api.call(registerContracts, { body: { contracts } });

  for (const { id: programId, membership } of programs) {
    const sites = all.filter((site) => site.programId === programId);
    if (membership.joining === 'automatic' || programId === DEMO.netSavings) {
      // Automatic enrollment would take in the other programs' sites too, and hundreds of applications take long.
      const members = sites.map(({ id }) => ({ contractId: id, startsOn: firstDate, applicantId: id }));
      await api.call(registerMembers, { programId, body: { members, reason: 'Demo' } });
      continue;
    }
    for (const { id, quirk } of sites) {
      const form = { id, contractId: id, acceptsTerms: true, applicantId: id, emails: [`${id}@example.com`] };
      await api.call(apply, {
        programId,
        body: { ...form, appliedOn: firstDate, needsReview: quirk === 'waits-for-review' },
      });
    }
  }
}
