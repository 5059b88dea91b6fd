import { type ReactNode, useState } from 'react';
import { type Answer, call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Callout } from '../../ui/figures';
import { EmailsField } from '../../ui/form/emails-field';
import { Entries } from '../../ui/form/entries';
import { Checkbox, SelectField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { t } from '../../words/language';
import { day } from '../../words/times';
import { BrokenRules } from '../broken-rules';
import { useSession } from '../session';
import { ApplicantField, useNeedsApplicant } from './applicant';

/** For an application that came by phone or on paper. */
export function Applying({
  contractId,
  memberships,
}: {
  contractId: string;
  memberships: readonly Item<'listMemberships'>[];
}): ReactNode {
  const session = useSession();
  const [id, renew] = useNewId();
  const [answer, setAnswer] = useState<Answer<'apply'>>();
  const open = session.programs.filter(
    (program) => !memberships.some(({ programId, status }) => programId === program.id && status !== 'ended'),
  );
  const [chosen, choose] = useState('');
  const programId = (open.find((program) => program.id === chosen) ?? open[0])?.id ?? '';
  const needsApplicant = useNeedsApplicant(programId);
  const apply = async (entries: Entries): Promise<void> =>
    setAnswer(
      await call('apply', {
        programId,
        body: {
          id,
          contractId,
          acceptsTerms: true,
          applicantId: entries.optional('applicantId'),
          emails: entries.list('emails'),
        },
      }),
    );
  return (
    <>
      {answer && (
        <Callout tone={answer.status === 'accepted' ? 'good' : 'warning'}>
          {answer.startsOn
            ? t(
                `申込を承諾しました。${day(answer.startsOn)}から参加します。`,
                `It is accepted, and starts on ${day(answer.startsOn)}.`,
              )
            : t('条件を満たさないため、申込をお断りしました。', 'It is refused, as a condition is not met.')}
          {answer.brokenRules.length > 0 && <BrokenRules rules={answer.brokenRules} />}
        </Callout>
      )}
      <div className="actions">
        <Action
          label={t('参加を申し込む', 'Apply')}
          question={t(`${contractId} の参加申込を登録しますか？`, `Record an application of ${contractId}?`)}
          run={apply}
          onToggle={renew}
          isReady={open.length > 0}
        >
          <p>
            {t(
              '規約の条件ですぐに審査し、結果をお客さまにお知らせします。',
              'It is decided by the terms at once, and the customer is told.',
            )}
          </p>
          <SelectField
            label={t('プログラム', 'Program')}
            options={open.map((program) => [program.id, session.nameOf(program.id)])}
            value={programId}
            onChange={({ target }) => choose(target.value)}
          />
          <EmailsField
            hint={t('空欄なら、お客さま情報のアドレスに送ります。', "If blank, the customer's own address is used.")}
          />
          {needsApplicant && <ApplicantField />}
          <Checkbox
            name="acceptsTerms"
            required
            label={t('お客さまが規約に同意したことを確認しました', 'The customer has accepted the terms')}
          />
        </Action>
      </div>
    </>
  );
}
