import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Entries, ReasonField, TextField } from '../../ui/fields';
import { Callout, Facts } from '../../ui/figures';
import { Loaded } from '../../ui/states';
import { figure, kwh, money, price, sites } from '../../words/figures';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { when } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { BrokenRules } from '../broken-rules';
import { linkTo } from '../links';
import { type EventProgram, useSession } from '../session';
import type { Plan } from './plan';
import { DECIMAL_PATTERN } from './plan-fields';

interface Planned {
  readonly program: EventProgram;
  readonly plan: Plan;
}

export function Preview({ program, plan }: Planned): ReactNode {
  const preview = useApi('previewEvent', { programId: program.id, body: plan });
  return (
    <Loaded query={preview}>
      {(data) => (
        <>
          <Facts
            of={[
              [t('日時', 'When'), when(plan)],
              [t('対象', 'Calls'), sites(data.sites)],
              [t('対照群', 'Holds back'), plan.controlGroup && sites(data.heldBackSites)],
              [
                t('ほかの要請と重なる地点', 'Have another event then'),
                data.alreadyCalledSites > 0 && sites(data.alreadyCalledSites),
              ],
            ]}
          />
          {data.sites > 0 && <Estimate program={program} plan={plan} calledSites={data.sites} />}
          {data.brokenRules.length === 0 ? (
            <Callout tone="good">
              {t('プログラムの規則をすべて満たしています。', "It keeps all the program's rules.")}
            </Callout>
          ) : (
            <BrokenRules rules={data.brokenRules} />
          )}
          <Confirming program={program} plan={plan} preview={data} />
        </>
      )}
    </Loaded>
  );
}

function Estimate({ program, plan, calledSites }: Planned & { calledSites: number }): ReactNode {
  const [kwhPerSiteHour, assume] = useState<string>();
  const { start, end, direction, unitPrice = '0' } = plan;
  const query = useApi('estimateEvent', {
    programId: program.id,
    sites: calledSites,
    start,
    end,
    direction,
    unitPrice,
    kwhPerSiteHour,
  });
  const { unit } = program.reward;

  return (
    <>
      <Loaded query={query}>
        {({ estimate, eventIds: { length } }) => {
          if (estimate === null) {
            return (
              <p className="note">
                {t('見込みの元になる過去の実績がありません。', 'There is no earlier event to estimate from.')}
              </p>
            );
          }
          const { expected, least, most } = estimate;
          const range = (name: 'kwh' | 'cost'): string | false =>
            length > 1 && `${figure(least[name])} – ${figure(most[name])}`;
          return (
            <>
              <Facts
                as="stats"
                of={[
                  [t('見込み量', 'Expected'), kwh(expected.kwh), range('kwh')],
                  [t('見込み費用（税別）', 'Expected cost, before tax'), money(expected.cost, unit), range('cost')],
                ]}
              />
              {length > 0 && (
                <p className="note">
                  {t(
                    `直近 ${length} 回の、1 地点・1 時間あたりの実績から求めています。`,
                    `By the kWh for each site and hour in the last ${length === 1 ? 'event' : `${length} events`}.`,
                  )}
                </p>
              )}
            </>
          );
        }}
      </Loaded>
      {(kwhPerSiteHour !== undefined || query.data?.estimate === null) && (
        <form className="filters" onSubmit={(event) => assume(new Entries(event).code('rate'))}>
          <TextField
            name="rate"
            label={t('1 地点・1 時間あたりの想定 (kWh)', 'Assumed kWh for each site and hour')}
            inputMode="decimal"
            pattern={DECIMAL_PATTERN}
            required
          />
          <button>{t('試算', 'Estimate')}</button>
        </form>
      )}
    </>
  );
}

function Confirming({ program, plan, preview }: Planned & { preview: Answer<'previewEvent'> }): ReactNode {
  const session = useSession();
  const navigate = useNavigate();
  const rules = preview.brokenRules.map(({ rule }) => rule);
  if (preview.brokenRules.some(({ strength }) => strength === 'hard')) {
    return (
      <Callout tone="bad">
        {t(
          '必須の規則を満たしていないため、この内容では要請できません。',
          'It breaks a rule that must hold, so it cannot be called as it is.',
        )}
      </Callout>
    );
  }

  async function confirm(entries: Entries): Promise<void> {
    const override = rules.length > 0 ? { rules, reason: entries.text('reason') } : undefined;
    const { programId, id } = await call('callEvent', { programId: program.id, body: { ...plan, override } });
    await navigate(linkTo.event(programId, id));
  }
  return (
    <div className="actions">
      <Action
        look="primary"
        label={t('要請を確定', 'Call the event')}
        question={t(`${sites(preview.sites)}に要請しますか？`, `Call ${sites(preview.sites)}?`)}
        run={confirm}
      >
        <Facts
          of={[
            [t('プログラム', 'Program'), session.nameOf(program.id)],
            [t('日時', 'When'), when(plan)],
            [t('種類', 'Asks to'), wordFor(DIRECTIONS, plan.direction)],
            [t('単価', 'Price'), price(plan.unitPrice ?? '0', program.reward.unit)],
          ]}
        />
        <p>
          {t(
            '参加者にはすぐに通知されます。単価はあとから下げられません。',
            'The members are told at once, and the price cannot be lowered afterwards.',
          )}
        </p>
        {rules.length > 0 && <ReasonField label={t('原則から外れる理由', 'Why the rules are set aside')} />}
      </Action>
    </div>
  );
}
