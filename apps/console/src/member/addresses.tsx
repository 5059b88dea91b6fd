import { Fragment, type ReactNode } from 'react';
import { type Answer, call } from '../api/client';
import { hasStatus } from '../api/problem';
import { useApi } from '../api/queries';
import { Action } from '../ui/action';
import { Callout, Facts } from '../ui/figures';
import { SelectField, TextField } from '../ui/form/fields';
import { Loaded } from '../ui/states';
import { type Language, t } from '../words/language';
import { LANGUAGES } from '../words/shared-words';
import { day, dayAndWeekday } from '../words/times';
import { optionsOf, wordFor } from '../words/vocabulary';
import { type OwnProgram, useHolding } from './holding';

export function Addresses({ program }: { program: OwnProgram }): ReactNode {
  const { contractId } = useHolding();
  const query = useApi('getOwnAddresses', { contractId, programId: program.programId });
  const lacksLogin = hasStatus(query.error, 422);
  if (lacksLogin || hasStatus(query.error, 403)) {
    return (
      <Callout tone="plain">
        {t(
          'お知らせの送付先は、お申込みをされた方だけが確認・変更できます。',
          'Only the person who applied can see and change where notices go.',
        )}
        {lacksLogin &&
          t(
            'このページを開いたリンクでは、ご本人かどうかを確認できません。会員サイトにログインして開き直しても表示されない場合は、電力会社にお問い合わせください。',
            " The link that opened this page does not say who you are. Sign in to your retailer's website and open it from there, or else ask your retailer.",
          )}
      </Callout>
    );
  }
  const show = (emails: readonly string[]): string => emails.join(', ') || t('なし', 'None');

  return (
    <Loaded query={query}>
      {(addresses) => (
        <>
          <Facts
            of={[
              [t('お知らせの送付先', 'Notices go to'), show(addresses.current.emails)],
              [t('お知らせの言語', 'Their language'), wordFor(LANGUAGES, addresses.current.language)],
              ...addresses.coming.map(
                ({ from, emails, language }) =>
                  [
                    t(`${day(from)}から`, `From ${day(from)}`),
                    show(emails),
                    language !== addresses.current.language && wordFor(LANGUAGES, language),
                  ] as const,
              ),
            ]}
          />
          <div className="actions">
            <Changing program={program} addresses={addresses} />
          </div>
        </>
      )}
    </Loaded>
  );
}

function Changing({ program, addresses }: { program: OwnProgram; addresses: Answer<'getOwnAddresses'> }): ReactNode {
  const { contractId } = useHolding();
  const { programId, mostAddresses } = program;
  const { current, coming, changesOn } = addresses;
  const { emails, language } = coming.at(-1) ?? current;
  return (
    <Action
      label={t('送付先を変更', 'Change addresses')}
      question={t('お知らせの送付先', 'Where should notices go?')}
      run={(entries) =>
        call('changeOwnAddresses', {
          contractId,
          programId,
          body: {
            emails: entries.all('emails'),
            language: entries.text('language') as Language,
            expected: { emails, language, changesOn },
          },
        })
      }
    >
      <p>{t(`${dayAndWeekday(changesOn)}から変更されます。`, `The change holds from ${dayAndWeekday(changesOn)}.`)}</p>
      <Fragment key={JSON.stringify([emails, language])}>
        {Array.from({ length: mostAddresses }, (_, index) => (
          // Not of the type `email`, under which the browser refuses what is typed in full width.
          <TextField
            key={index}
            name="emails"
            inputMode="email"
            autoComplete="email"
            autoCapitalize="none"
            spellCheck={false}
            answersFor={{ rules: ['addresses'] }}
            label={t(`メールアドレス ${index + 1}`, `Address ${index + 1}`)}
            defaultValue={emails[index]}
          />
        ))}
        <SelectField
          name="language"
          label={t('言語', 'Language')}
          options={optionsOf(LANGUAGES)}
          defaultValue={language}
        />
      </Fragment>
    </Action>
  );
}
