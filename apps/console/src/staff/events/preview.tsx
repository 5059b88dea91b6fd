import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout, Facts } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { ReasonField } from '../../ui/form/fields';
import { Loaded } from '../../ui/states';
import { price, sites } from '../../words/figures';
import { t } from '../../words/language';
import { DIRECTIONS, EVENT_STATUSES } from '../../words/shared-words';
import { moment, when } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { nameOfActor } from '../actors';
import { BrokenRules, isHard } from '../broken-rules';
import { LineMessages } from '../deliveries/line-messages';
import { linkTo } from '../links';
import { type EventProgram, useSession } from '../session';
import { Estimate } from './estimate';
import { Keeping } from './keeping';
import type { Plan } from './plan';

interface Planned {
  readonly program: EventProgram;
  readonly plan: Plan;
  /** Set where the plan is a draft's. */
  readonly draftVersion?: string;
}

interface Previewed extends Planned {
  readonly preview: Answer<'previewEvent'>;
}

export function Preview({ program, plan, draftVersion }: Planned): ReactNode {
  const preview = useApi('previewEvent', { programId: program.id, body: plan });
  return (
    <Loaded query={preview}>
      {(data) => (
        <>
          <Facts
            of={[
              [t('日時', 'When'), when(plan)],
              [t('要請 ID', 'Id'), data.id],
              [t('単価', 'Price'), price(data.unitPrice, program.reward.unit), versionOfTerms(data.programVersion)],
              [t('市場価格（平均）', 'Mean market price'), data.meanPrice && price(data.meanPrice, 'JPY')],
              [t('対象', 'Calls'), sites(data.sites)],
              [t('対照群', 'Holds back'), plan.controlGroup && sites(data.heldBackSites)],
              [
                t('ほかの要請と重なる地点', 'Have another event then'),
                data.alreadyCalledSites > 0 && sites(data.alreadyCalledSites),
              ],
            ]}
          />
          {data.sites > 0 && <Estimate program={program} plan={plan} preview={data} />}
          {data.sites > 0 && (
            <LineMessages
              programId={program.id}
              audience={{
                kind: 'call',
                date: plan.date,
                areas: plan.target?.areas,
                supplyPoints: plan.target?.supplyPoints,
              }}
              most={data.sites}
            />
          )}
          <Warnings preview={data} />
          {data.brokenRules.length === 0 ? (
            <Callout tone="good">
              {t('プログラムの規則をすべて満たしています。', "It keeps all the program's rules.")}
            </Callout>
          ) : (
            <BrokenRules rules={data.brokenRules} />
          )}
          {draftVersion === undefined && <SameId program={program} preview={data} />}
          <Confirming program={program} plan={plan} draftVersion={draftVersion} preview={data} />
        </>
      )}
    </Loaded>
  );
}

function Warnings({ preview }: Pick<Previewed, 'preview'>): ReactNode {
  return preview.warnings.map((warning) => (
    <Callout key={warning.code} tone="warning">
      {t(`${warning.ja}。`, `Take care: ${warning.en}.`)}
    </Callout>
  ));
}

/** Where the id that was entered is an event's or a draft's. */
function SameId({ program, preview: { id, eventOfId, draftOfId } }: Pick<Previewed, 'program' | 'preview'>): ReactNode {
  if (eventOfId !== null) {
    const [by, at] = [nameOfActor(eventOfId.calledBy), moment(eventOfId.calledAt)];
    const status = wordFor(EVENT_STATUSES, eventOfId.status);
    return (
      <Callout tone="bad">
        <p>
          {t(
            `要請 ID「${id}」は、${at} に「${by}」が発動した要請（${status}）で使われています。別の ID を入力するか、空欄にしてください。`,
            `The id ${id} is that of an event which ${by} called on ${at} (${status}). Enter another, or leave it empty.`,
          )}
        </p>
        <Link to={linkTo.event(program.id, id)}>{t('その要請を開く', 'Open that event')}</Link>
      </Callout>
    );
  }
  if (draftOfId === null) return null;
  const [by, at] = [nameOfActor(draftOfId.savedBy), moment(draftOfId.savedAt)];
  return (
    <Callout tone="warning">
      {t(
        `同じ ID の下書き（${at} に「${by}」が保存）は、要請を確定すると削除されます。`,
        `Calling it removes the draft of this id, which ${by} saved on ${at}.`,
      )}
    </Callout>
  );
}

function Confirming({ program, plan, draftVersion, preview }: Previewed): ReactNode {
  const session = useSession();
  const navigate = useNavigate();
  const { id, programVersion, unitPrice, heldBackSites, brokenRules, eventOfId, draftOfId } = preview;
  const rules = brokenRules.map(({ rule }) => rule);
  if (eventOfId !== null) return null;
  const shownVersion = draftVersion ?? draftOfId?.version ?? null;
  const keeping = <Keeping programId={program.id} plan={{ ...plan, id }} draftVersion={shownVersion} />;
  if (brokenRules.some(isHard)) {
    return (
      <>
        <Callout tone="bad">
          {t(
            '必須の規則を満たしていないため、この内容では要請できません。',
            'It breaks a rule that must hold, so it cannot be called as it is.',
          )}
        </Callout>
        <div className="actions">{keeping}</div>
      </>
    );
  }

  async function confirm(entries: Entries): Promise<void> {
    const override = rules.length > 0 ? { rules, reason: entries.text('override.reason') } : undefined;
    const shown = { programVersion, unitPrice, sites: preview.sites, heldBackSites, brokenRules: rules };
    const expected = { ...shown, draftVersion: shownVersion };
    await call('callEvent', { programId: program.id, body: { ...plan, id, override, expected } });
    await navigate(linkTo.event(program.id, id));
  }
  return (
    <div className="actions">
      {keeping}
      <Action
        look="primary"
        label={t('要請を確定', 'Call the event')}
        question={t(`${sites(preview.sites)}に要請しますか？`, `Call ${sites(preview.sites)}?`)}
        run={confirm}
      >
        <Facts
          of={[
            [t('プログラム', 'Program'), session.nameOf(program.id), versionOfTerms(programVersion)],
            [t('日時', 'When'), when(plan)],
            [t('種類', 'Asks to'), wordFor(DIRECTIONS, plan.direction)],
            [t('単価', 'Price'), price(unitPrice, program.reward.unit)],
            [t('対照群', 'Holds back'), plan.controlGroup && sites(heldBackSites)],
          ]}
        />
        <p>
          {t(
            '参加者にはすぐに通知されます。単価はあとから下げられません。',
            'The members are told at once, and the price cannot be lowered afterwards.',
          )}
        </p>
        <Warnings preview={preview} />
        {draftVersion === undefined && <SameId program={program} preview={preview} />}
        {rules.length > 0 && (
          <>
            <BrokenRules rules={brokenRules} />
            <ReasonField name="override.reason" label={t('原則から外れる理由', 'Why the rules are set aside')} />
          </>
        )}
      </Action>
    </div>
  );
}

function versionOfTerms(version: number): string {
  return t(`規約 第${version}版`, `Terms, version ${version}`);
}
