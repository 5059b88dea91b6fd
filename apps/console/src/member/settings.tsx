import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Badge, Facts } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { path } from '../ui/routing';
import { Empty } from '../ui/states';
import { supplyPoint } from '../words/figures';
import { t } from '../words/language';
import { MEMBER_STATUSES } from '../words/shared-words';
import { span } from '../words/times';
import { withCommas } from '../words/vocabulary';
import { Addresses } from './addresses';
import { Channels } from './channels';
import { useHolding } from './holding';
import { Leaving } from './leaving';

export function SettingsPage(): ReactNode {
  const holding = useHolding();
  return (
    <Page
      title={t('設定', 'Settings')}
      lead={`${t('供給地点特定番号', 'Supply point')} ${supplyPoint(holding.supplyPoint)}`}
    >
      <Channels />
      {holding.programs.length === 0 && (
        <Empty>{t('参加中のプログラムはありません。', 'You are in no program.')}</Empty>
      )}
      {holding.programs.map((program) => (
        <Card
          key={`${holding.contractId} ${program.programId}`}
          title={holding.nameOf(program.programId)}
          actions={<Badge words={MEMBER_STATUSES} value={program.status} />}
        >
          <Facts of={[[t('参加期間', 'Taking part'), withCommas(program.spans.map(span))]]} />
          {program.status === 'ended' ? (
            <p role="status">
              {t('このプログラムへの参加は終了しました。', 'You no longer take part in this program.')}
              {program.hasEvents &&
                t('今後、お願いをお送りすることはありません。', ' We will send you no more events.')}
            </p>
          ) : (
            <>
              <Addresses program={program} />
              <Leaving program={program} />
            </>
          )}
        </Card>
      ))}
      <Link to={path`/me/${holding.contractId}/terms`}>{t('プログラムの内容を読む', 'Read the terms')}</Link>
    </Page>
  );
}
