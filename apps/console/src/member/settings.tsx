import { type ReactNode, useState } from 'react';
import { call } from '../api/client';
import { hasStatus } from '../api/problem';
import { useApi } from '../api/queries';
import { Action } from '../ui/action';
import { Badge, Callout, Facts } from '../ui/figures';
import { SelectField, TextField } from '../ui/form/fields';
import { Card, Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { supplyPoint } from '../words/figures';
import { type Language, t } from '../words/language';
import { MEMBER_STATUSES } from '../words/shared-words';
import { day, span } from '../words/times';
import { optionsOf, type Vocabulary, withCommas, wordFor } from '../words/vocabulary';
import { type OwnProgram, useHolding } from './holding';

const LANGUAGES: Vocabulary<Language> = { ja: ['日本語', 'Japanese'], en: ['英語', 'English'] };

export function SettingsPage(): ReactNode {
  const holding = useHolding();
  return (
    <Page
      title={t('設定', 'Settings')}
      lead={`${t('供給地点特定番号', 'Supply point')} ${supplyPoint(holding.supplyPoint)}`}
    >
      {holding.programs.length === 0 && (
        <Empty>{t('参加中のプログラムはありません。', 'You are in no program.')}</Empty>
      )}
      {holding.programs.map((program) => (
        <Card
          key={program.programId}
          title={holding.nameOf(program.programId)}
          actions={<Badge words={MEMBER_STATUSES} value={program.status} />}
        >
          <Facts of={[[t('参加期間', 'Taking part'), withCommas(program.spans.map(span))]]} />
          {program.status !== 'ended' && (
            <>
              <Addresses program={program} />
              <Leaving program={program} />
            </>
          )}
        </Card>
      ))}
    </Page>
  );
}

function Addresses({ program: { programId, mostAddresses } }: { program: OwnProgram }): ReactNode {
  const { contractId } = useHolding();
  const addresses = useApi('getOwnAddresses', { contractId, programId });
  if (hasStatus(addresses.error, 403)) {
    return (
      <Callout tone="plain">
        {t(
          'お知らせの送付先は、お申込みをされた方だけが確認・変更できます。',
          'Only the person who applied can see and change where notices go.',
        )}
      </Callout>
    );
  }
  const show = (emails: readonly string[]): string => emails.join(', ') || t('なし', 'None');

  return (
    <Loaded query={addresses}>
      {({ current, coming }) => {
        const newest = coming.at(-1) ?? current;
        return (
          <>
            <Facts
              of={[
                [t('お知らせの送付先', 'Notices go to'), show(current.emails)],
                [t('お知らせの言語', 'Their language'), wordFor(LANGUAGES, current.language)],
                ...coming.map(
                  ({ from, emails }) => [t(`${day(from)}から`, `From ${day(from)}`), show(emails)] as const,
                ),
              ]}
            />
            <div className="actions">
              <Action
                label={t('送付先を変更', 'Change addresses')}
                question={t('お知らせの送付先', 'Where should notices go?')}
                run={(entries) =>
                  call('changeOwnAddresses', {
                    contractId,
                    programId,
                    body: { emails: entries.all('emails'), language: entries.text('language') as Language },
                  })
                }
              >
                {Array.from({ length: mostAddresses }, (_, index) => (
                  <TextField
                    key={index}
                    name="emails"
                    type="email"
                    autoComplete="email"
                    answersFor={{ rules: ['addresses'] }}
                    label={t(`メールアドレス ${index + 1}`, `Address ${index + 1}`)}
                    defaultValue={newest.emails[index]}
                  />
                ))}
                <SelectField
                  name="language"
                  label={t('言語', 'Language')}
                  options={optionsOf(LANGUAGES)}
                  defaultValue={newest.language}
                />
              </Action>
            </div>
          </>
        );
      }}
    </Loaded>
  );
}

function Leaving({ program: { programId } }: { program: OwnProgram }): ReactNode {
  const { contractId } = useHolding();
  const [hasAsked, setHasAsked] = useState(false);
  // Some memberships go on until the retailer has confirmed.
  if (hasAsked) {
    return <Callout tone="busy">{t('退会のお申し出を受け付けました。', 'We have your wish to leave.')}</Callout>;
  }
  return (
    <div className="actions apart">
      <Action
        look="danger"
        label={t('退会する', 'Leave the program')}
        question={t('このプログラムから退会しますか？', 'Leave this program?')}
        run={() => call('withdrawOwn', { contractId, programId }).then(() => setHasAsked(true))}
      >
        <p>
          {t(
            '本日以降の実施は対象になりません。規約によっては、まだ付与されていない特典が失効します。電気のご契約はそのままです。',
            'Events from today on will not count. Under some terms, rewards that have not been granted yet are lost. Your electricity supply stays as it is.',
          )}
        </p>
      </Action>
    </div>
  );
}
