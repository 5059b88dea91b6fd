import { type ReactNode, useState } from 'react';
import { Link, NavLink, useLocation } from 'react-router';
import { call } from '../api/client';
import { useChange } from '../api/queries';
import { BrandMark, LanguageSwitch } from '../ui/brand';
import { Failure } from '../ui/failure';
import { Main } from '../ui/routing';
import { t } from '../words/language';
import { nameOfActor } from './actors';
import { isPartOf, type Job, menuFor } from './menu';
import { useSession } from './session';
import { SimulatedClock } from './setup/simulated-clock';

export function Layout({ simulatedNow }: { simulatedNow: string | undefined }): ReactNode {
  const session = useSession();
  const [isOpen, setIsOpen] = useState(false);
  // A new page, so that nothing that was read stays in this one's memory.
  const leaving = useChange(() => call('signOut', {}).then(() => location.assign('/')));
  const { pathname } = useLocation();
  const groups = menuFor(session);
  const current = groups.flatMap(({ jobs }) => jobs).find((job) => isPartOf(job, pathname));

  return (
    <div className="staff">
      <a className="skip" href="#main">
        {t('本文へ', 'Skip to the content')}
      </a>
      <header className={isOpen ? 'side open' : 'side'}>
        <div className="bar">
          <BrandMark />
          <button type="button" className="menu-button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
            {t('メニュー', 'Menu')}
          </button>
        </div>
        <nav aria-label={t('メニュー', 'Menu')}>
          {groups.map(({ title, jobs }) => (
            <div key={title}>
              <small>{title}</small>
              {jobs.map((job) => (
                <Link
                  key={job.label}
                  to={job.pages[0][0]}
                  className={job === current ? 'active' : undefined}
                  aria-current={job === current ? 'page' : undefined}
                  onClick={() => setIsOpen(false)}
                >
                  {job.label}
                </Link>
              ))}
            </div>
          ))}
        </nav>
        <div className="who">
          {simulatedNow && <SimulatedClock now={simulatedNow} />}
          <small>{t('時刻はすべて日本時間', 'All times are Japan time')}</small>
          <strong>{nameOfActor(session.caller.actor)}</strong>
          <div>
            <LanguageSwitch />
            <button type="button" className="quiet" onClick={() => leaving.mutate()}>
              {t('サインアウト', 'Sign out')}
            </button>
          </div>
          <Failure error={leaving.error} />
        </div>
      </header>
      <Main>{current && <JobTabs job={current} />}</Main>
    </div>
  );
}

/** On a job's own pages, and not on those of one record. */
function JobTabs({ job: { label, pages } }: { job: Job }): ReactNode {
  const { pathname } = useLocation();
  if (pages.length < 2 || !pages.some(([path]) => path === pathname)) return null;
  return (
    <nav className="tabs" aria-label={label}>
      {pages.map(([path, name]) => (
        <NavLink key={path} to={path}>
          {name}
        </NavLink>
      ))}
    </nav>
  );
}
