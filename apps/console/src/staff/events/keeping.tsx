import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { type Answer, call } from '../../api/client';
import { Action } from '../../ui/action';
import type { Entries } from '../../ui/form/entries';
import { TextField } from '../../ui/form/fields';
import { path } from '../../ui/routing';
import { t } from '../../words/language';
import { when } from '../../words/times';
import type { Plan } from './plan';

interface KeepingProps {
  readonly programId: string;
  readonly plan: Plan & Pick<Answer<'previewEvent'>, 'id'>;
  readonly draftVersion: string | null;
}

/** Saves an event as a draft, to be called later by a person or by the clock. */
export function Keeping({ programId, plan, draftVersion }: KeepingProps): ReactNode {
  const navigate = useNavigate();
  async function save(entries: Entries): Promise<void> {
    const time = entries.optional('callAt');
    await call('saveDraft', {
      programId,
      body: { ...plan, callAt: time && `${time}:00+09:00`, expected: { draftVersion } },
    });
    await navigate(path`/staff/drafts?program=${programId}`);
  }
  return (
    <Action
      label={t('下書き・予約として保存', 'Keep for later')}
      question={t(`${when(plan)} の要請を保存しますか？`, `Keep the event of ${when(plan)}?`)}
      run={save}
    >
      <TextField
        name="callAt"
        type="datetime-local"
        label={t('要請する日時（任意）', 'Call it at (optional)')}
        hint={t(
          '入力すると、その日時（日本時間）の参加者に自動で要請します。そのとき規則を満たさなければ要請しません。空欄なら下書きのままです。',
          'At that time in Japan it is called, to those who are members then, unless it breaks a rule. Left empty, it stays a draft.',
        )}
      />
    </Action>
  );
}
