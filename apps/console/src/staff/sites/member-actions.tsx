import { Fragment, type ReactNode } from 'react';
import { type Answer, call, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Failure } from '../../ui/failure';
import { Callout, Facts } from '../../ui/figures';
import { EmailsField } from '../../ui/form/emails-field';
import { Entries } from '../../ui/form/entries';
import { ReasonField, SelectField, TextField } from '../../ui/form/fields';
import { type Language, t } from '../../words/language';
import { LANGUAGES } from '../../words/shared-words';
import { optionsOf, withCommas } from '../../words/vocabulary';
import { useSession } from '../session';
import { ApplicantField, useNeedsApplicant } from './applicant';

type Member = Item<'listMemberships'>;
type Step = 'withdraw' | 'suspend' | 'reinstate' | 'expel';

function wordsFor(step: Step): readonly [label: string, effect: string] {
  const words: Record<Step, readonly [string, string]> = {
    withdraw: t(
      ['退会', 'お客さまの申し出による退会です。規約によっては、未払いの特典が失効します。'],
      ['Withdraw', "At the customer's wish. By the terms, unpaid rewards may be forfeited."],
    ),
    suspend: t(
      ['停止', '再開するまで、要請の対象になりません。'],
      ['Suspend', 'No event counts until the member is reinstated.'],
    ),
    reinstate: t(
      ['再開', 'この日から、また要請の対象になります。'],
      ['Reinstate', 'Events count again from that day.'],
    ),
    expel: t(
      ['除名', '参加を終了し、再度の申込もお断りします。規約によっては、未払いの特典が失効します。'],
      [
        'Expel',
        'The membership ends, and a new application is refused. By the terms, unpaid rewards may be forfeited.',
      ],
    ),
  };
  return words[step];
}

export function MemberActions({ member }: { member: Member }): ReactNode {
  const session = useSession();
  const { programId, contractId } = member;
  const isPrivate = useNeedsApplicant(programId);
  const addresses = useApi(
    'getAddresses',
    { programId, contractId },
    { enabled: session.may('getAddresses') && !isPrivate },
  );
  const steps: Step[] = [member.status === 'suspended' ? 'reinstate' : 'suspend', 'withdraw', 'expel'];
  return (
    <>
      {addresses.data && (
        <Facts
          of={[
            [
              t('お知らせの送付先', 'Notices go to'),
              withCommas(addresses.data.current.emails) || t('なし', 'No address'),
            ],
          ]}
        />
      )}
      <Failure error={addresses.error} retry={addresses.refetch} />
      {session.may('changeMember') && (
        <div className="actions">
          {(isPrivate || addresses.data) && <Readdressing member={member} addresses={addresses.data} />}
          {steps.map((step) => (
            <Stepping key={step} step={step} member={member} />
          ))}
        </div>
      )}
    </>
  );
}

function Stepping({
  step,
  member: { programId, contractId, revision, wayIn },
}: {
  step: Step;
  member: Member;
}): ReactNode {
  const session = useSession();
  const [label, effect] = wordsFor(step);
  const isShared = session.programs.some(
    ({ id, membership }) => id === programId && membership.unit === 'billing-number',
  );
  function take(entries: Entries): Promise<unknown> {
    const body = { on: entries.text('on'), reason: entries.text('reason'), expected: { revision } };
    return step === 'withdraw'
      ? call('withdraw', { programId, contractId, body })
      : call('changeMember', { programId, contractId, body: { action: step, ...body } });
  }
  return (
    <Action
      label={label}
      look={step === 'expel' ? 'danger' : undefined}
      question={t(`${contractId} の${label}を登録しますか？`, `${label}: ${contractId}?`)}
      run={take}
    >
      <p>{effect}</p>
      {isShared && (
        <Callout tone="warning">
          {t(
            '同じ請求基本番号のほかの契約にも適用されます。',
            'This also applies to the other contracts under its billing number.',
          )}
        </Callout>
      )}
      {step === 'withdraw' && wayIn === 'carried-over' && (
        <Callout tone="warning">
          {t(
            '前のプログラムから継続している方のため、辞退の申し出として記録します。参加は、「辞退の申し出」で確認した日に終了します。',
            'For a carried-over member this only records a request. The membership ends when it is confirmed under Requests to leave.',
          )}
        </Callout>
      )}
      <TextField name="on" type="date" required label={t('この日から', 'From')} defaultValue={session.today} />
      <ReasonField />
    </Action>
  );
}

/** Without `addresses`, the program shows them to the applicant alone. */
function Readdressing({
  member: { programId, contractId },
  addresses,
}: {
  member: Member;
  addresses?: Answer<'getAddresses'>;
}): ReactNode {
  const shown = addresses && (addresses.coming.at(-1) ?? addresses.current);
  const change = (entries: Entries): Promise<unknown> =>
    call('changeAddresses', {
      programId,
      contractId,
      applicantId: entries.optional('applicantId'),
      body: {
        emails: entries.list('emails'),
        language: entries.text('language') as Language,
        override: { reason: entries.text('reason') },
        expected: shown && { emails: shown.emails, language: shown.language },
      },
    });
  return (
    <Action
      label={t('送付先を変更', 'Change addresses')}
      question={t('お知らせの送付先', 'Where should notices go?')}
      run={change}
    >
      <Fragment key={JSON.stringify(shown)}>
        <EmailsField
          defaultValue={shown?.emails.join('\n')}
          hint={t('今日から、この内容に置き換えます。', 'They replace the present ones from today.')}
        />
        <SelectField
          name="language"
          label={t('言語', 'Language')}
          options={optionsOf(LANGUAGES)}
          defaultValue={shown?.language}
        />
      </Fragment>
      {shown === undefined && <ApplicantField />}
      <ReasonField />
    </Action>
  );
}
