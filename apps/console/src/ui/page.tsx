import { createContext, type ReactNode, use, useId } from 'react';
import { Link } from 'react-router';

interface PageProps {
  readonly title: string;
  readonly lead?: ReactNode;
  readonly back?: readonly [to: string, label: string];
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

/** Ends each page's title. */
export const SiteName = createContext('Setsuden');

export function Page({ title, lead, back, actions, children }: PageProps): ReactNode {
  return (
    <>
      <title>{`${title} · ${use(SiteName)}`}</title>
      <header className="page-head">
        <div>
          {back && (
            <Link className="back" to={back[0]}>
              {back[1]}
            </Link>
          )}
          <h1>{title}</h1>
          {lead && <div className="lead">{lead}</div>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </header>
      {children}
    </>
  );
}

interface CardProps {
  readonly title?: ReactNode;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  readonly className?: string;
  readonly children: ReactNode;
}

export function Card({ title, note, actions, className = '', children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className={`card ${className}`} aria-labelledby={title ? id : undefined}>
      {title && (
        <header>
          <h2 id={id}>{title}</h2>
          {actions && <div className="actions">{actions}</div>}
        </header>
      )}
      {note && <p className="note">{note}</p>}
      {children}
    </section>
  );
}
