import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout, Facts } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { ReasonField } from '../../ui/form/fields';
import { Loaded } from '../../ui/states';
import { price, sites } from '../../words/figures';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { when } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { BrokenRules } from '../broken-rules';
import { linkTo } from '../links';
import { type EventProgram, useSession } from '../session';
import { Estimate } from './estimate';
import type { Plan } from './plan';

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
    const override = rules.length > 0 ? { rules, reason: entries.text('override.reason') } : undefined;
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
        {rules.length > 0 && (
          <ReasonField name="override.reason" label={t('原則から外れる理由', 'Why the rules are set aside')} />
        )}
      </Action>
    </div>
  );
}
