import { isDeepStrictEqual } from 'node:util';
import { ConflictError, fixedPartOf, isCampaign, type ProgramDocument } from '#domain';
import type { Localized, Wording } from '#i18n';
import { phrase } from './phrases';

const ANY_DAY: Localized = { en: 'a day', ja: '日付による指定' };

/** Rewards on record, and what members were promised of them, rest on these. */
function fixedRulesOf(document: ProgramDocument): Record<string, Wording> {
  if (document.kind !== 'demand-response') return { kind: document.kind };
  const { kind, reward } = document;
  return {
    kind,
    'reward.period': reward.period,
    'reward.seasons': (reward.seasons ?? [])
      .map(({ fromMonth, throughMonth }) => `${fromMonth}–${throughMonth}`)
      .sort()
      .join(', '),
    'reward.unit': reward.unit,
    'reward.corrections': reward.corrections,
    'closing.final.on': isCampaign(document) ? 'campaign-close' : ANY_DAY,
  };
}

export function assertKeepsFixedRules(earlier: ProgramDocument, later: ProgramDocument): void {
  for (const [place, value] of Object.entries(fixedRulesOf(earlier))) {
    if (fixedRulesOf(later)[place] !== value) {
      throw new ConflictError(phrase('program-rule-is-fixed', { value }), place);
    }
  }
}

export function assertKeepsBonuses(earlier: ProgramDocument, later: ProgramDocument): void {
  if (earlier.kind !== 'demand-response' || later.kind !== 'demand-response') return;
  later.bonuses.forEach((bonus, index) => {
    const namesake = earlier.bonuses.find(({ id }) => id === bonus.id);
    if (namesake === undefined || isDeepStrictEqual(fixedPartOf(namesake), fixedPartOf(bonus))) return;
    throw new ConflictError(phrase('bonus-rule-is-fixed', { bonusId: bonus.id }), `bonuses[${index}]`);
  });
}
