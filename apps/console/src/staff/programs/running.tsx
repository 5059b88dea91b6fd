import type { ReactNode } from 'react';
import { type Answer, type Body, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Facts } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { ReasonField, TextField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { addDays, day, span } from '../../words/times';
import { withCommas } from '../../words/vocabulary';
import { History } from '../history';
import { type Program, useSession } from '../session';

type Change = Body<'changeProgram'>['action'];

function wordsFor(action: Change): readonly [label: string, effect: string] {
  const words: Record<Change, readonly [string, string]> = {
    offer: t(
      ['申込受付を開始', 'お客さまが、ご自身の画面で規約を読んで申し込めるようになります。'],
      ['Offer it', 'Customers can read the terms and apply on their own pages.'],
    ),
    'stop-offering': t(
      ['申込受付を停止', 'お客さまの画面からは申し込めなくなります。参加中の方はそのままです。'],
      ['Stop offering it', 'Customers can no longer apply on their own pages. Members stay.'],
    ),
    'enroll-automatically': t(
      ['自動参加を開始', '条件を満たす契約をすべて参加者にします。今後登録する契約も同様です。取り消せません。'],
      [
        'Enroll automatically',
        'Every contract that meets the conditions becomes a member, now and in future. This cannot be undone.',
      ],
    ),
    pause: t(
      ['休止', '休止中は要請を出せません。その期間の、開始前の要請は中止されます。'],
      ['Pause', 'No event can be called meanwhile. Those that have not started are cancelled.'],
    ),
    resume: t(['再開', 'この日から、また要請を出せます。'], ['Resume', 'Events can be called again from that day.']),
    end: t(
      ['終了', 'この日以降の要請は中止され、参加者全員に終了をお知らせします。取り消せません。'],
      ['End', 'Events from that day are cancelled, and all members are told. This cannot be undone.'],
    ),
  };
  return words[action];
}

export function Running({ program: { id: programId, membership } }: { program: Program }): ReactNode {
  const session = useSession();
  return (
    <Loaded query={useApi('getProgramState', { programId })}>
      {(state) => {
        const { pauses, endsOn, isOffered, enrollsAutomatically, history } = state;
        const mayEnroll = membership.joining === 'automatic' || membership.carriedOver !== null;
        const actions: (Change | false)[] = [
          isOffered ? 'stop-offering' : 'offer',
          mayEnroll && !enrollsAutomatically && 'enroll-automatically',
          pauses.some((pause) => pause.endsOn === null) ? 'resume' : 'pause',
          endsOn === null && 'end',
        ];
        return (
          <Card
            title={t('実施状況', 'Running')}
            actions={
              session.may('changeProgram') &&
              actions.map((action) => action && <Changing key={action} action={action} state={state} />)
            }
          >
            <Facts
              of={[
                [
                  t('お客さまの画面からの申込', "Applying on customers' pages"),
                  isOffered ? t('受付中', 'Open') : t('受け付けていません', 'Not open'),
                ],
                [
                  t('自動参加', 'Automatic enrollment'),
                  mayEnroll && (enrollsAutomatically ? t('実施中', 'On') : t('未開始', 'Not started')),
                ],
                [t('休止期間', 'Pauses'), withCommas(pauses.map(span)) || t('なし', 'None')],
                [t('最終日', 'Last day'), endsOn && day(addDays(endsOn, -1))],
              ]}
            />
            <History entries={history} />
          </Card>
        );
      }}
    </Loaded>
  );
}

function Changing({
  action,
  state: { programId, pauses, endsOn },
}: {
  action: Change;
  state: Answer<'getProgramState'>;
}): ReactNode {
  const session = useSession();
  const [label, effect] = wordsFor(action);
  const isDated = action === 'pause' || action === 'resume' || action === 'end';
  function change(entries: Entries): Promise<unknown> {
    const why = { reason: entries.text('reason'), expected: { pauses, endsOn } };
    return call('changeProgram', {
      programId,
      body: isDated ? { action, on: entries.text('on'), ...why } : { action, ...why },
    });
  }
  return (
    <Action
      label={label}
      look={action === 'end' ? 'danger' : undefined}
      question={t(
        `「${session.nameOf(programId)}」の${isDated ? `実施を${label}` : label}しますか？`,
        `${label}: ${session.nameOf(programId)}?`,
      )}
      run={change}
    >
      <p>{effect}</p>
      {isDated && (
        <TextField
          name="on"
          type="date"
          required
          min={session.today}
          defaultValue={session.today}
          label={t('この日から', 'From')}
        />
      )}
      <ReasonField />
    </Action>
  );
}
