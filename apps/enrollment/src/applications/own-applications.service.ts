import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { applyOwn, InputOf, listOwnTerms, MemberAccess, ResponseOf } from '#contracts';
import { ConflictError } from '#domain';
import { describeProgram } from '#reporting';
import { refuseIfChanged } from '#service-kit';
import { Edits, type Snapshot } from '../edits';
import { isOwn, toMember } from '../members/member-view';
import { loadAllMemberships } from '../members/memberships.store';
import { receive } from './applications.service';
import { findNewestApplication, loadApplicationsOf } from './applications.store';
import { phrase } from './phrases';

const MOST_REFUSALS_A_DAY = 3;

type Terms = ResponseOf<typeof listOwnTerms>['items'][number];

/** What a customer can read and ask for on their own pages. */
@Injectable()
export class OwnApplicationsService {
  constructor(private readonly edits: Edits) {}

  listTerms(access: MemberAccess): Promise<{ items: Terms[] }> {
    return this.edits.read(async (snapshot) => {
      const { tx, catalog, today } = snapshot;
      const memberships = (await loadAllMemberships(tx, [access.contractId])).filter((each) => isOwn(each, access));
      const items: Terms[] = [];
      for (const programId of catalog.ids) {
        const membership = memberships.find((each) => each.programId === programId);
        const isOffered = isOfferedTo(access, programId, snapshot);
        if (membership === undefined && !isOffered) continue;

        const pending = await findNewestApplication(tx, {
          programId,
          contractId: access.contractId,
          status: 'pending',
        });
        const isMember = membership !== undefined && toMember(membership, catalog, today).status !== 'ended';
        const { version, document } = catalog.programOn(programId, today);
        items.push({
          programId,
          name: document.name,
          version,
          terms: describeProgram(document),
          standing: isMember
            ? 'member'
            : pending?.customerId === access.customerId
              ? 'applied'
              : membership
                ? 'former-member'
                : 'none',
          mayApply: isOffered && !isMember && pending === null,
          addresses: { least: document.membership.addresses.least, most: document.membership.addresses.most },
        });
      }
      return { items };
    });
  }

  apply(
    { programId, contractId, body: { expected, emails, language } }: InputOf<typeof applyOwn>,
    access: MemberAccess,
    by: string,
  ): Promise<ResponseOf<typeof applyOwn>> {
    return this.edits.run(by, async (edit) => {
      const { version, document } = edit.catalog.programOn(programId, edit.today);
      if (!isOfferedTo(access, programId, edit)) throw new ConflictError(phrase('program-not-offered'));
      // That is the portal's fault, and no reason to send her a refusal.
      if (document.membership.addresses.areForApplicantOnly && access.applicantId === null) {
        throw new ConflictError(phrase('login-not-known'));
      }
      await assertMayAsk(edit, programId, contractId);
      refuseIfChanged(expected, {
        version: { name: { en: 'the version of the terms', ja: '規約の版' }, now: version },
      });
      const form = { acceptsTerms: true, applicantId: access.applicantId, emails, language, needsReview: false };
      const { status, startsOn } = await receive(edit, programId, { id: randomUUID(), contractId, ...form });
      return { status, startsOn };
    });
  }
}

/** A former holder, or a coming one, cannot bind the present one. */
function isOfferedTo({ startsOn, endsOn }: MemberAccess, programId: string, { catalog, today }: Snapshot): boolean {
  const isHolder = startsOn <= today && (endsOn === null || today < endsOn);
  return isHolder && catalog.stateOf(programId).isOffered && !catalog.hasEnded(programId, today);
}

/** Each refusal is mailed to whatever was typed. A pending application may be a predecessor's, and is not named. */
async function assertMayAsk({ tx, today }: Snapshot, programId: string, contractId: string): Promise<void> {
  const earlier = (await loadApplicationsOf(tx, contractId)).filter((each) => each.programId === programId);
  if (earlier.some(({ status }) => status === 'pending')) throw new ConflictError(phrase('program-not-offered'));
  const refusals = earlier.filter(({ status, form }) => status === 'refused' && form.appliedOn === today);
  if (refusals.length >= MOST_REFUSALS_A_DAY) throw new ConflictError(phrase('applied-too-often'));
}
