import { randomUUID } from 'node:crypto';
import type { NoticeFacts, TemplateText } from '#contracts';
import { dateOf } from '#domain';
import type { Language } from '#i18n';
import type { DatedNotice, Details, NewNotice } from './notice';

/** Noncharacters, which hold the place of what differs from member to member. */
export const BLANKS = {
  supplyPoint: '\ufdd0',
  kwh: '\ufdd1',
  amount: '\ufdd2',
  tax: '\ufdd3',
  contractId: '\ufdd4',
  reward: '\ufdd5',
  total: '\ufdd6',
};

type Particulars = Pick<NewNotice, 'contractId' | 'supplyPoint' | 'details'>;

interface Words extends TemplateText {
  /** Those that are the same for all its notices. */
  readonly facts: NoticeFacts;
}

export interface Wording extends Words {
  readonly id: string;
  readonly language: Language;
}

/** Puts a batch of notices into words. A call to a million members is rendered, and stored, once for each batch. */
export class Wordings {
  private readonly byKey = new Map<string, Wording>();

  get all(): Wording[] {
    return [...this.byKey.values()];
  }

  /** `write` is asked only for the first of the notices that read alike, with blanks for the member's own figures. */
  idFor(notice: DatedNotice, language: Language, write: (blanked: Particulars) => Words): string {
    const { programId, kind, eventKey, createdAt } = notice;
    const details = blankedOut(notice.details);
    // The answer to an objection is about one person, and is erased with them.
    const key =
      kind === 'objection'
        ? randomUUID()
        : JSON.stringify([programId, kind, eventKey, dateOf(createdAt), language, details]);
    const wording = this.byKey.get(key) ?? {
      id: randomUUID(),
      language,
      ...write({ contractId: BLANKS.contractId, supplyPoint: BLANKS.supplyPoint, details }),
    };
    this.byKey.set(key, wording);
    return wording.id;
  }
}

/** A template may ask whether there is a figure, so none stays none. */
function blankedOut({ kwh, amount, reward, tax, total, ...shared }: Details): Details {
  return Object.assign(shared, {
    contact: undefined,
    days: undefined,
    uses: undefined,
    shared: undefined,
    kwh: kwh && BLANKS.kwh,
    amount: amount && BLANKS.amount,
    reward: reward && BLANKS.reward,
    total: total && BLANKS.total,
    tax: tax === '0' ? tax : tax && BLANKS.tax,
  });
}
