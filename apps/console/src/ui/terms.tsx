import type { ReactNode } from 'react';
import type { Answer } from '../api/client';
import { t } from '../words/language';
import { Empty } from './states';

export function Terms({ terms }: { terms: Answer<'getTerms'>['terms'] }): ReactNode {
  return (
    <div className="terms">
      {terms.map(({ title, sentences }) => (
        <section key={title.en}>
          <h3>{t(title.ja, title.en)}</h3>
          <ul>
            {sentences.map(({ ja, en }) => (
              <li key={en}>{t(ja, en)}</li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

export function TermChanges({ changes }: { changes: Answer<'getTerms'>['changes'] }): ReactNode {
  if (changes.length === 0) return <Empty>{t('違いはありません。', 'There is no difference.')}</Empty>;
  return (
    <div className="terms">
      {changes.map(({ title, removed, added }) => (
        <section key={title.en}>
          <h3>{t(title.ja, title.en)}</h3>
          {removed.map(({ ja, en }) => (
            <p key={en}>
              <span className="badge bad">{t('変更前', 'Before')}</span> <del>{t(ja, en)}</del>
            </p>
          ))}
          {added.map(({ ja, en }) => (
            <p key={en}>
              <span className="badge good">{t('変更後', 'After')}</span> {t(ja, en)}
            </p>
          ))}
        </section>
      ))}
    </div>
  );
}
