import { type ReactNode, useState } from 'react';
import { queryClient } from '../../api/queries';
import type { Entries } from '../../ui/form/entries';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { Empty } from '../../ui/states';
import { t } from '../../words/language';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { type Plan, planOf } from './plan';
import { Targets, Terms } from './plan-fields';
import { Preview } from './preview';

export function CallPage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.callingPrograms);
  const program = session.eventProgram(programId);
  const [plan, setPlan] = useState<Plan>();

  /** The same entries can get another answer: a deadline passes, or a member leaves. */
  function askAnew(entries: Entries): void {
    void queryClient.resetQueries({ queryKey: ['previewEvent'] });
    setPlan(planOf(entries));
  }

  const preview = (
    <Card title={t('プレビュー', 'Preview')}>
      {plan && program ? (
        <Preview program={program} plan={plan} />
      ) : (
        <Empty>
          {t(
            '内容を入力してプレビューすると、対象数と見込みを確認できます。確定するまで誰にも通知されません。',
            'Fill in the event and preview it to see whom it calls and what it may cost. Nobody is told until you confirm.',
          )}
        </Empty>
      )}
    </Card>
  );
  return (
    <Page title={t('節電要請を出す', 'Call an event')} back={['/staff/events', t('節電要請', 'Events')]}>
      <div className="halves">
        {/* Any change takes the preview away, so that what is confirmed is what was seen. */}
        <Form onChange={() => setPlan(undefined)} onSubmit={askAnew} result={preview}>
          <Card title={t('内容', 'The event')}>
            {choice}
            {program && <Terms key={programId} program={program} />}
            <Targets />
            <div className="actions">
              <button className={plan ? undefined : 'primary'}>{t('プレビュー', 'Preview')}</button>
            </div>
          </Card>
        </Form>
      </div>
    </Page>
  );
}
