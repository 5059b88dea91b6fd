import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { type Answer, call, type Item } from '../api/client';
import { useApi } from '../api/queries';
import { Action } from '../ui/action';
import { Callout } from '../ui/figures';
import { EmailsField } from '../ui/form/emails-field';
import { Entries } from '../ui/form/entries';
import { Checkbox } from '../ui/form/fields';
import { Card, Page } from '../ui/page';
import { path } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { Terms } from '../ui/terms';
import { chosenLanguage, t } from '../words/language';
import { day } from '../words/times';
import { useHolding } from './holding';

type Offer = Item<'listOwnTerms'>;

/** A customer first wants to know what she gets, and the conditions are long. */
const FIRST_SECTIONS = ['Reward', 'Discount', 'Monthly rewards', 'Bonuses', 'Dates', 'Events'];
const rankOf = ({ title }: Offer['terms'][number]): number =>
  FIRST_SECTIONS.includes(title.en) ? FIRST_SECTIONS.indexOf(title.en) : FIRST_SECTIONS.length;

export function TermsPage(): ReactNode {
  const { contractId } = useHolding();
  const [answers, setAnswers] = useState<Record<string, Answer<'applyOwn'>>>({});
  return (
    <Page
      title={t('プログラムの内容', 'Programs and their terms')}
      back={[path`/me/${contractId}`, t('ホーム', 'Home')]}
    >
      <Loaded query={useApi('listOwnTerms', { contractId })}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty>{t('いまお申し込みいただけるプログラムはありません。', 'No program is open to you now.')}</Empty>
          ) : (
            items.map((offer) => (
              <Program
                key={offer.programId}
                offer={offer}
                answer={answers[offer.programId]}
                onAnswered={(answer) => setAnswers({ ...answers, [offer.programId]: answer })}
              />
            ))
          )
        }
      </Loaded>
    </Page>
  );
}

interface ProgramProps {
  readonly offer: Offer;
  readonly answer: Answer<'applyOwn'> | undefined;
  readonly onAnswered: (answer: Answer<'applyOwn'>) => void;
}

function Program({
  offer: { programId, name, version, terms, standing, mayApply, addresses },
  answer,
  onAnswered,
}: ProgramProps): ReactNode {
  const { contractId } = useHolding();
  const title = t(name.ja, name.en);
  async function apply(entries: Entries): Promise<void> {
    const body = { emails: entries.list('emails'), language: chosenLanguage(), expected: { version } };
    onAnswered(await call('applyOwn', { contractId, programId, body }));
  }
  return (
    <Card
      title={title}
      actions={standing === 'applied' && <span className="badge busy">{t('審査中', 'Being decided')}</span>}
    >
      <details open={mayApply}>
        <summary>{t('規約の内容', 'The terms')}</summary>
        <Terms terms={terms.toSorted((a, b) => rankOf(a) - rankOf(b))} />
      </details>
      {answer && (
        <Callout tone={answer.startsOn ? 'good' : 'warning'}>
          {answer.startsOn
            ? t(
                `お申込みを承りました。${day(answer.startsOn)}からご参加いただけます。`,
                `You are accepted, and take part from ${day(answer.startsOn)}.`,
              )
            : t(
                '申し訳ありませんが、ご参加いただけません。「お知らせ」をご確認ください。',
                'We are sorry, but you cannot join. Please see your notices.',
              )}
        </Callout>
      )}
      {mayApply && (
        <div className="actions">
          <Action
            look="primary"
            label={t('申し込む', 'Apply')}
            question={t(`「${title}」に申し込みますか？`, `Apply for ${title}?`)}
            run={apply}
          >
            {addresses.most > 0 && (
              <EmailsField
                required={addresses.least > 0}
                hint={
                  t(
                    `お知らせの送付先です（${addresses.most} 件まで）。`,
                    `Notices go there. Up to ${addresses.most}.`,
                  ) +
                  (addresses.least > 0
                    ? ''
                    : t('空欄なら、ご登録のアドレスに送ります。', ' If blank, we use the address that we have.'))
                }
              />
            )}
            <Checkbox name="acceptsTerms" required label={t('規約に同意します', 'I accept the terms')} />
          </Action>
        </div>
      )}
    </Card>
  );
}

/** For the home page. */
export function Offers(): ReactNode {
  const { contractId } = useHolding();
  const offers = useApi('listOwnTerms', { contractId }).data?.items.filter(({ mayApply }) => mayApply) ?? [];
  return (
    offers.length > 0 && (
      <Card title={t('参加者を募集しています', 'You can join')}>
        <ul className="rows">
          {offers.map(({ programId, name }) => (
            <li key={programId}>
              <Link to={path`/me/${contractId}/terms`}>{t(name.ja, name.en)}</Link>
            </li>
          ))}
        </ul>
      </Card>
    )
  );
}
