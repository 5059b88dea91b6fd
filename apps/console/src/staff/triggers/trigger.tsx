import { type ReactNode, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Badge, Callout } from '../../ui/figures';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { NoSuchPage, path } from '../../ui/routing';
import { Empty, Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { History } from '../history';
import { linkTo } from '../links';
import { type EventProgram, useSession } from '../session';
import { Decisions } from './decisions';
import { Replay } from './replay';
import { type Settings, settingsOf, TriggerFields } from './trigger-fields';
import { describeRule, MODES, type Trigger } from './words';

/** Without an id in its address, it makes a new one. */
export function TriggerPage(): ReactNode {
  const session = useSession();
  const { programId = '', triggerId } = useParams();
  const query = useApi('listTriggers', { programId });
  const [program, trigger] = [session.eventProgram(programId), query.data?.items.find(({ id }) => id === triggerId)];
  if (
    program === undefined ||
    (query.isSuccess && !query.isFetching && triggerId !== undefined && trigger === undefined)
  ) {
    return <NoSuchPage home="/staff/triggers" />;
  }
  return (
    <Page
      title={trigger?.name ?? t('自動発動ルール', 'A trigger')}
      lead={
        <>
          {trigger && <Badge words={MODES} value={trigger.mode} />} {session.nameOf(programId)}
        </>
      }
      back={[path`/staff/triggers?program=${programId}`, t('自動発動', 'Triggers')]}
      actions={trigger && session.may('removeTrigger') && <Removing trigger={trigger} />}
    >
      <Loaded query={query}>
        {() =>
          (trigger ?? triggerId === undefined) && (
            <>
              {trigger && <Decisions trigger={trigger} />}
              {session.may('saveTrigger') ? (
                <Editing program={program} trigger={trigger} />
              ) : (
                trigger && (
                  <Card title={t('内容', 'The trigger')}>
                    <Sentences program={program} settings={trigger} />
                  </Card>
                )
              )}
              {trigger && (
                <Card title={t('履歴', 'History')}>
                  <History entries={trigger.history} />
                </Card>
              )}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

interface Edited {
  readonly program: EventProgram;
  readonly trigger: Trigger | undefined;
}

function Editing({ program, trigger }: Edited): ReactNode {
  const navigate = useNavigate();
  const [settings, setSettings] = useState<Settings>();
  // The fields hold this one, so a save is against it and not against one that has come since.
  const [base, setBase] = useState(trigger);
  const [newId] = useState(() => `auto-${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36) ?? ''}`);

  async function save(body: Settings): Promise<void> {
    const expected = { revision: base?.revision ?? 0 };
    const saved = await call('saveTrigger', {
      programId: program.id,
      triggerId: base?.id ?? newId,
      body: { ...body, expected },
    });
    setBase(saved);
    setSettings(undefined);
    await navigate(linkTo.trigger(program.id, saved.id));
  }
  if (trigger && base && trigger.revision > base.revision) {
    return (
      <Callout tone="warning">
        {t('このルールは、表示した後に変更されています。', 'This trigger has been changed since it was shown.')}
        <button
          type="button"
          onClick={() => {
            setBase(trigger);
            setSettings(undefined);
          }}
        >
          {t('最新の内容を表示', 'Show the newest')}
        </button>
      </Callout>
    );
  }

  const check = (
    <Card title={t('確認', 'Check')}>
      {settings === undefined ? (
        <Empty>
          {t(
            '「内容を確認」を押すと、ルールを文章で読み返し、過去の市場データで試せます。',
            'Check it to read it back in sentences, and to try it on past market data.',
          )}
        </Empty>
      ) : (
        <>
          <Sentences program={program} settings={settings} />
          <div className="actions">
            <Action
              look="primary"
              label={t('保存', 'Save')}
              question={t(`「${settings.name}」を保存しますか？`, `Save ${settings.name}?`)}
              run={() => save(settings)}
            >
              <Sentences program={program} settings={settings} />
            </Action>
          </div>
          <Replay program={program} rule={settings.rule} />
        </>
      )}
    </Card>
  );
  return (
    <div className="halves top">
      <Form
        key={base?.revision}
        onChange={() => setSettings(undefined)}
        onSubmit={(entries) => setSettings(settingsOf(entries))}
        result={check}
      >
        <Card title={t('内容', 'The trigger')}>
          <TriggerFields program={program} trigger={base} />
          <div className="actions">
            <button className={settings ? undefined : 'primary'}>{t('内容を確認', 'Check it')}</button>
          </div>
        </Card>
      </Form>
    </div>
  );
}

function Sentences({ program, settings: { rule, mode } }: { program: EventProgram; settings: Settings }): ReactNode {
  const effects = {
    call: t(
      '条件を満たすと、確認なしで要請し、参加者に通知します。',
      'When it fires, it calls the event and tells the members, with nobody asked.',
    ),
    propose: t(
      '条件を満たすと下書きを作ります。担当者が確定するまで、参加者には通知しません。',
      'When it fires, it saves a draft. No member is told until someone calls it.',
    ),
    off: t('停止中のため、判定も要請もしません。', 'It is off, and decides nothing.'),
  };
  return (
    <>
      <ul className="sentences">
        {describeRule(rule, program.reward.unit).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      <Callout tone={mode === 'call' ? 'warning' : 'plain'}>{effects[mode]}</Callout>
    </>
  );
}

function Removing({ trigger: { programId, id: triggerId, name, revision } }: { trigger: Trigger }): ReactNode {
  const navigate = useNavigate();
  async function remove(): Promise<void> {
    await call('removeTrigger', { programId, triggerId, body: { expected: { revision } } });
    await navigate(path`/staff/triggers?program=${programId}`);
  }
  return (
    <Action
      look="danger"
      label={t('削除', 'Remove')}
      question={t(`「${name}」を削除しますか？`, `Remove ${name}?`)}
      run={remove}
    >
      <p>{t('すでに出した要請と下書きは残ります。', 'Its events and drafts stay.')}</p>
    </Action>
  );
}
