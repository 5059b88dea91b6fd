import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer, Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Badge, Facts } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { MEMBER_STATUSES } from '../../words/shared-words';
import { day, span } from '../../words/times';
import { type Vocabulary, withCommas, wordFor } from '../../words/vocabulary';
import { namesOfRules } from '../broken-rules';
import { History } from '../history';
import { useSession } from '../session';
import { Applying } from './applying';
import { MemberActions } from './member-actions';

type Member = Item<'listMemberships'>;

export const WAYS_IN: Vocabulary<Member['wayIn']> = {
  application: ['申込', 'By application'],
  automatic: ['自動', 'Automatically'],
  'carried-over': ['前のプログラムから継続', 'Carried over'],
  'merged-billing': ['請求の統合', 'By merged billing'],
  registered: ['一括登録', 'Registered in bulk'],
  imported: ['過去データの取込み', 'Imported'],
};

const END_CAUSES: Vocabulary<NonNullable<Member['end']>['cause']> = {
  withdrawal: ['退会', 'Withdrew'],
  expulsion: ['除名', 'Expelled'],
  refusal: ['申込の却下', 'Refused'],
  'contract-ended': ['契約の終了', 'The contract ended'],
  succession: ['承継', 'The contract passed on'],
  'broken-condition': ['条件を満たさなくなった', 'A condition no longer held'],
};

export function Memberships({ contract }: { contract: Answer<'getContract'> }): ReactNode {
  const session = useSession();
  return (
    <Loaded query={useApi('listMemberships', { contractId: contract.id })}>
      {({ items }) => (
        <>
          {items.length === 0 && (
            <Card>
              <Empty>
                {t('この契約はどのプログラムにも参加していません。', 'This contract has never been in a program.')}
              </Empty>
            </Card>
          )}
          {items.map((member) => (
            <Membership key={member.programId} member={member} />
          ))}
          {session.may('apply') && <Applying contractId={contract.id} memberships={items} />}
        </>
      )}
    </Loaded>
  );
}

function Membership({ member }: { member: Member }): ReactNode {
  const { programId, contractId, end, declinedOn } = member;
  const detail = useApi('getMember', { programId, contractId });
  return (
    <Card title={useSession().nameOf(programId)} actions={<Badge words={MEMBER_STATUSES} value={member.status} />}>
      <Facts
        of={[
          [t('参加期間', 'Events count'), withCommas(member.spans.map(span)) || t('なし', 'On no day')],
          [t('参加の方法', 'Joined'), wordFor(WAYS_IN, member.wayIn)],
          [
            t('終了の理由', 'Ended because'),
            end && wordFor(END_CAUSES, end.cause),
            end && namesOfRules(end.brokenRules),
          ],
          [
            t('辞退の申し出', 'Asked to leave'),
            declinedOn && day(declinedOn),
            <Link key="list" to="/staff/declinings">
              {t('受領の確認待ち', 'Waits to be confirmed')}
            </Link>,
          ],
          [t('免除した条件', 'Conditions waived'), namesOfRules(member.waivedRules)],
        ]}
      />
      {member.status !== 'ended' && <MemberActions member={member} />}
      <Loaded query={detail}>{({ history }) => <History entries={history} />}</Loaded>
    </Card>
  );
}
