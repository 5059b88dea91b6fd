import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkboxes, SelectField, TextArea, TextField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { moment } from '../../words/times';
import { listOf } from '../../words/vocabulary';
import { nameOfActor } from '../actors';
import { LineMessages } from '../deliveries/line-messages';
import { areaOptions, AREAS } from '../events/words';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';

export function AnnouncementsPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.programs);
  return (
    <Page
      title={t('一斉配信', 'Announcements')}
      actions={session.may('announce') && <Announcing key={programId} programId={programId} />}
    >
      <Card>
        <div className="filters">{programChoice}</div>
        <Loaded query={useApi('listAnnouncements', { programId })}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t('配信したお知らせはありません。', 'Nothing has been announced.')}
              columns={[
                [t('日時', 'When'), ({ at, by }) => <Stacked below={nameOfActor(by)}>{at && moment(at)}</Stacked>],
                [
                  t('内容', 'Notice'),
                  ({ subject, text }) => (
                    <details>
                      <summary>{subject}</summary>
                      <p className="prose lines">{text}</p>
                    </details>
                  ),
                ],
                [
                  t('宛先', 'To'),
                  ({ areas, consent }) => (
                    <Stacked below={consent}>{areas ? listOf(AREAS, areas) : t('すべてのエリア', 'All areas')}</Stacked>
                  ),
                ],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function Announcing({ programId }: { programId: string }): ReactNode {
  const session = useSession();
  const [id, renew] = useNewId();
  const program = session.programs.find((each) => each.id === programId);
  const consents = program?.membership.presumedConsents ?? [];
  function announce(entries: Entries): Promise<unknown> {
    const areas = entries.all('areas');
    const text = { subject: entries.text('subject'), text: entries.text('text') };
    return call('announce', {
      programId,
      body: { id, ...text, areas: areas.length > 0 ? areas : undefined, consent: entries.optional('consent') },
    });
  }
  return (
    <Action
      look="primary"
      label={t('配信', 'Announce')}
      question={t(
        `「${session.nameOf(programId)}」の参加者に配信しますか？`,
        `Announce this to the members of ${session.nameOf(programId)}?`,
      )}
      run={announce}
      onToggle={renew}
    >
      <p>
        {program?.mailedNotices.includes('announcement')
          ? t(
              'お知らせ一覧に掲載し、メールでも送ります。取り消せません。',
              'It goes to the inbox and by mail, and cannot be taken back.',
            )
          : t(
              'お知らせ一覧に掲載します。このプログラムではメールは送りません。取り消せません。',
              'It goes to the inbox, and cannot be taken back. This program does not mail it.',
            )}
      </p>
      <LineMessages programId={programId} audience={{ kind: 'announcement' }} />
      <TextField name="subject" required maxLength={200} label={t('件名', 'Subject')} />
      <TextArea name="text" required maxLength={10_000} rows={6} label={t('本文', 'Text')} />
      <Checkboxes
        name="areas"
        label={t('エリア（選ばなければすべて）', 'Areas (all, if none is chosen)')}
        options={areaOptions(session)}
      />
      {consents.length > 0 && (
        <SelectField
          name="consent"
          label={t('みなし同意の対象者に限る', 'Only those under a presumed consent')}
          options={[['', t('限らない', 'No')], ...consents.map((each) => [each.id, each.id] as const)]}
        />
      )}
    </Action>
  );
}
