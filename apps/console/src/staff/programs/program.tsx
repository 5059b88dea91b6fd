import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Download } from '../../ui/download';
import { SelectField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Tabs } from '../../ui/tabs';
import { TermChanges, Terms } from '../../ui/terms';
import { t } from '../../words/language';
import { day } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';
import { Backtest } from './backtest';
import { Guards } from './guards';
import { MovingIn } from './moving-in';
import { Running } from './running';

export function ProgramPage(): ReactNode {
  const session = useSession();
  const { programId } = usePath<'programId'>();
  return (
    <Page
      title={session.nameOf(programId)}
      lead={programId}
      back={['/staff/programs', t('プログラム', 'Programs')]}
      actions={
        session.may('previewProgram') && (
          <Link className="button" to={`${linkTo.program(programId)}/edit`}>
            {t('規約を変更', 'Change the terms')}
          </Link>
        )
      }
    >
      <Loaded query={useApi('getProgram', { programId })}>
        {({ version, document }) => {
          const measures = document.kind === 'demand-response';
          const calls = measures && document.events.directions.length > 0;
          return (
            <Tabs
              of={[
                ['terms', t('規約', 'Terms'), <Versions key={version} programId={programId} newest={version} />],
                ['state', t('実施状況', 'Running'), <Running program={document} />],
                measures &&
                  session.may('getSpendingLimits') && [
                    'guards',
                    t('上限と承認', 'Guards'),
                    <Guards program={document} />,
                  ],
                calls &&
                  session.may('startTrial') && ['backtest', t('試算', 'Backtest'), <Backtest program={document} />],
                session.may('getCutOver') && [
                  'moving-in',
                  t('旧システムからの移行', 'Moving in'),
                  <MovingIn programId={programId} />,
                ],
              ]}
            />
          );
        }}
      </Loaded>
    </Page>
  );
}

function Versions({ programId, newest }: { programId: string; newest: number }): ReactNode {
  const [version, setVersion] = useState(newest);
  const [since, setSince] = useState<number>();
  const versions = Array.from({ length: newest }, (_, index) => newest - index).map(
    (each) => [String(each), t(`第${each}版`, `Version ${each}`)] as const,
  );
  const asFile = async (): Promise<Blob> =>
    new Blob([JSON.stringify((await call('getProgram', { programId, version })).document, null, 2)]);
  return (
    <Card>
      <div className="filters unprinted">
        <SelectField
          label={t('版', 'Version')}
          options={versions}
          value={version}
          onChange={({ target }) => setVersion(Number(target.value))}
        />
        {newest > 1 && (
          <SelectField
            label={t('比べる版', 'Compare with')}
            options={[['', t('比べない', 'None')], ...versions]}
            value={since ?? ''}
            onChange={({ target }) => setSince(Number(target.value) || undefined)}
          />
        )}
        <button type="button" onClick={() => print()}>
          {t('印刷', 'Print')}
        </button>
        <Download label={t('JSON で保存', 'Save as JSON')} name={`${programId}-${version}.json`} get={asFile} />
      </div>
      <Loaded query={useApi('getTerms', { programId, version, since })}>
        {({ effectiveOn, terms, changes }) => (
          <>
            <p className="note">
              {t(`第${version}版`, `Version ${version}`)}
              {effectiveOn && t(`（${day(effectiveOn)}から適用）`, `, in force from ${day(effectiveOn)}`)}
            </p>
            {since === undefined ? <Terms terms={terms} /> : <TermChanges changes={changes} />}
          </>
        )}
      </Loaded>
    </Card>
  );
}
