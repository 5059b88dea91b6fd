import type { TemplateKind, TemplateText } from '#contracts';

const SITE = 'Supply point: {{supplyPoint}}';
const WHEN = '{{date}}, {{start}}–{{end}}';
const EVENT = `When: ${WHEN} (Japan time)
Reward: {{unitPrice}} {{unit}} per kWh
${SITE}

You are rewarded for what you use {{#isUp}}above{{/isUp}}{{^isUp}}below{{/isUp}} your baseline, which is your usual use at that time.
{{#isNetted}}
If you use {{#isUp}}less{{/isUp}}{{^isUp}}more{{/isUp}} than that, the difference comes off your other events of this period. You never owe anything.
{{/isNetted}}
{{#mayAccept}}
You take part without answering. You can also accept this event, until it ends.
{{/mayAccept}}
{{#needsAcceptance}}
To take part, accept this event before it ends, if you have not yet.
{{/needsAcceptance}}`;
const IF_SETTLED = 'If this changes a reward that is already settled, we will tell you separately.';

const STATEMENT_SUBJECT =
  'Your {{#isPreliminary}}preliminary {{/isPreliminary}}{{#isCorrection}}restated {{/isCorrection}}reward for {{period}}';
const STATEMENT_OPENING = `Your reward in the {{program}} for {{period}} {{#isPreliminary}}is expected to be{{/isPreliminary}}{{^isPreliminary}}is {{#isCorrection}}restated{{/isCorrection}}{{^isCorrection}}worked out{{/isCorrection}}{{/isPreliminary}} as follows.
{{#isCorrection}}
These figures replace the earlier ones.
{{/isCorrection}}
{{#isForfeited}}
There is no reward{{#isPreliminary}} unless this site meets the conditions when it is{{/isPreliminary}}{{^isPreliminary}}, because this site no longer met the conditions when it was{{/isPreliminary}} to be granted.
{{/isForfeited}}`;
const TAX = `{{#tax}}
Tax on top: {{tax}} {{unit}}
Total: {{total}} {{unit}}
{{/tax}}`;
const PASSED_ON = 'The contract has passed to a successor, and what you have not yet received passes with it.';
const STATEMENT_CLOSING = `${SITE}
{{#lapsed}}

Under the terms, {{lapsed}} {{unit}} lapsed with the end of the contract or the membership, and will be neither discounted nor paid.
{{/lapsed}}
{{#mayLapse}}

Depending on when your contract ends, some or all of it lapses under the terms.
{{/mayLapse}}
{{#isPassedOn}}

${PASSED_ON}
{{/isPassedOn}}
{{#on}}

If you disagree, please tell us by {{on}}. After that day these figures count as approved.
{{/on}}`;
const BONUSES = `{{#bonuses}}
- {{.}}
{{/bonuses}}`;

export const ENGLISH: Record<TemplateKind, TemplateText> = {
  acceptance: {
    subject: 'Welcome to the {{program}}',
    text: `{{^isByBillingNumber}}Thank you for applying. {{/isByBillingNumber}}You take part from {{on}}.
{{#isByBillingNumber}}
This site has joined together with another under the same billing number.
{{/isByBillingNumber}}
{{#startedOn}}
Under the terms your membership dates back to {{startedOn}}, but events that were called before this notice do not count.
{{/startedOn}}
{{#needsMoreConditions}}
You earn no reward for as long as a condition of the terms is not met.
{{/needsMoreConditions}}

${SITE}`,
  },
  refusal: {
    subject: 'Your application to the {{program}}',
    text: `Thank you for applying. We are sorry that we cannot accept your application.
{{#reasons}}
- {{.}}
{{/reasons}}

${SITE}`,
  },
  withdrawal: {
    subject: 'You {{#isPast}}have left{{/isPast}}{{^isPast}}are leaving{{/isPast}} the {{program}}',
    text: `{{^isByBillingNumber}}We have received your request. {{/isByBillingNumber}}{{#isPast}}Since {{on}} you have not taken part{{/isPast}}{{^isPast}}From {{on}} you no longer take part{{/isPast}}.
Events from that day on do not count for you, even if we have already called you to them.
{{#isByBillingNumber}}
Another site of your billing number leaves, and its sites leave together.
{{/isByBillingNumber}}
{{#isForfeited}}
Under the terms, rewards that you have not been given by then are forfeited.
{{/isForfeited}}

${SITE}`,
  },
  call: {
    subject: `Please {{#isUp}}move your electricity use to{{/isUp}}{{^isUp}}save electricity on{{/isUp}} ${WHEN}`,
    text: `Thank you for taking part in the {{program}}.
Please use {{#isUp}}more{{/isUp}}{{^isUp}}less{{/isUp}} electricity than usual at this time, as far as you comfortably can.

${EVENT}`,
  },
  amendment: {
    subject: `Changed: the event on ${WHEN}`,
    text: `An event of the {{program}} has changed. We now ask you to use {{#isUp}}more{{/isUp}}{{^isUp}}less{{/isUp}} electricity as follows.

${EVENT}`,
  },
  reminder: {
    subject: `Reminder: the event on ${WHEN}`,
    text: `An event of the {{program}} is coming up. Please use {{#isUp}}more{{/isUp}}{{^isUp}}less{{/isUp}} electricity then, as far as you comfortably can.
{{#isAccepted}}
You have accepted it.
{{/isAccepted}}

${EVENT}`,
  },
  cancellation: {
    subject: `Cancelled: the event on ${WHEN}`,
    text: `The event of the {{program}} on ${WHEN} is cancelled. There is no reward for that time.

${SITE}`,
  },
  result: {
    subject: `Your {{#isCorrection}}corrected {{/isCorrection}}result for ${WHEN}`,
    text: `Thank you for taking part in the {{program}}.
{{#kwh}}
On ${WHEN}, we measured {{kwh}} kWh {{#isUp}}of added use{{/isUp}}{{^isUp}}of saving{{/isUp}}.
{{/kwh}}
{{#isSetOff}}
You used {{#isUp}}less{{/isUp}}{{^isUp}}more{{/isUp}} than your baseline, and the terms set the difference against your other events. You never owe anything.
{{/isSetOff}}
{{^kwh}}
We had too few earlier days to work out your baseline for ${WHEN}.
{{/kwh}}
{{#isCorrection}}
This replaces the earlier result.
{{/isCorrection}}
{{#isLate}}
It comes after the deadline for working out rewards, so it does not change one that is already settled.
{{/isLate}}
{{^isLate}}
{{#isCorrection}}
${IF_SETTLED}
{{/isCorrection}}
{{^isCorrection}}
{{#kwh}}
This is a first figure, and your final reward may differ.
{{/kwh}}
{{/isCorrection}}
{{/isLate}}

${SITE}`,
  },
  statement: {
    subject: STATEMENT_SUBJECT,
    text: `${STATEMENT_OPENING}

{{^isForfeited}}
Energy: {{kwh}} kWh
{{/isForfeited}}
Reward: {{amount}} {{unit}}
{{#reward}}
- For the energy: {{reward}} {{unit}}
{{/reward}}
${BONUSES}
${TAX}
${STATEMENT_CLOSING}`,
  },
  objection: {
    subject: 'Your objection to the reward for {{period}}',
    text: `We have looked into your objection to the reward in the {{program}} for {{period}}.
{{#isUpheld}}We agree with it, and will send you a new statement.{{/isUpheld}}{{^isUpheld}}The statement stands.{{/isUpheld}}

{{text}}

${SITE}`,
  },
  bonus: {
    subject: 'Your bonus in the {{program}}',
    text: `Thank you for taking part in the {{program}}.
{{#isFreeBill}}
Your next electricity bill is free.
{{/isFreeBill}}
{{^isFreeBill}}
{{#lapsed}}
You had earned a bonus of {{amount}} {{unit}}, but under the terms it lapsed with the end of the contract or the membership.
{{/lapsed}}
{{^lapsed}}
{{#isPassedOn}}
You have earned a bonus of {{amount}} {{unit}}. ${PASSED_ON}
{{/isPassedOn}}
{{^isPassedOn}}
You have earned a bonus of {{amount}} {{unit}}{{^isInPoints}}, which we will {{#isByTransfer}}transfer to your bank account{{/isByTransfer}}{{^isByTransfer}}take off your bill as the terms provide{{/isByTransfer}}{{/isInPoints}}.
{{/isPassedOn}}
{{/lapsed}}
{{/isFreeBill}}
${BONUSES}
{{#period}}
Your statement for {{period}} includes it.
{{/period}}

${SITE}`,
  },
  'changed-terms': {
    subject: 'The terms of the {{program}} {{#isPast}}have changed{{/isPast}}{{^isPast}}are changing{{/isPast}}',
    text: `New terms apply to the {{program}} from {{on}}.
{{#text}}

{{text}}
{{/text}}

${SITE}`,
  },
  'program-end': {
    subject: 'The {{program}} {{#isPast}}has ended{{/isPast}}{{^isPast}}is ending{{/isPast}}',
    text: `From {{on}} the {{program}} no longer runs. Thank you for taking part.

${SITE}`,
  },
  announcement: { subject: '{{subject}}', text: '{{text}}' },
  'withdrawn-result': {
    subject: `Withdrawn: your result for ${WHEN}`,
    text: `We withdraw the result that we gave you for the event of the {{program}} on ${WHEN}.
{{#isMissing}}
Readings that it rests on are now void or missing. If we get them, we will tell you the new result.
{{/isMissing}}
{{#isCancelled}}
The event has been cancelled.
{{/isCancelled}}
{{^isMissing}}
{{^isCancelled}}
That day has turned out to lie outside your membership.
{{/isCancelled}}
{{/isMissing}}
${IF_SETTLED}

${SITE}`,
  },
  'shared-statement': {
    subject: STATEMENT_SUBJECT,
    text: `${STATEMENT_OPENING}
The contract passed to a successor during this period. Its reward is worked out as one, for the days before and after.

{{#kwh}}
Energy on your own days: {{kwh}} kWh, before the period's rounding
{{/kwh}}
{{#amount}}
Reward: {{amount}} {{unit}}, with what you took over with the contract
{{/amount}}
${TAX}
${STATEMENT_CLOSING}`,
  },
  takeover: {
    subject:
      '{{#isReduction}}Corrected: the{{/isReduction}}{{^isReduction}}A{{/isReduction}} reward that came with your contract',
    text: `{{#isReduction}}
{{#isRetracted}}
The contract has not passed to you as we had on record, so we take back our notice of a reward of {{amount}} {{unit}} in the {{program}}.
{{/isRetracted}}
{{^isRetracted}}
A correction has taken {{amount}} {{unit}} off the reward in the {{program}} that you took over with your contract.
{{/isRetracted}}
{{/isReduction}}
{{^isReduction}}
With your contract you have taken over a reward of {{amount}} {{unit}} in the {{program}}. Its terms say when and how it is paid.
{{/isReduction}}

${SITE}`,
  },
  'withdrawn-bonus': {
    subject: 'Withdrawn: your bonus in the {{program}}',
    text: `Your membership turns out to have had no day, so we take back this bonus:
${BONUSES}

${SITE}`,
  },
};
