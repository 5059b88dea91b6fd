import type { ReactNode } from 'react';
import { Navigate, NavLink, Route, Routes, useNavigate } from 'react-router';
import { useCaller } from '../api/caller';
import type { Answer } from '../api/client';
import { useApi } from '../api/queries';
import { BrandMark, coloursOf, Contact, LanguageSwitch } from '../ui/brand';
import { SelectField } from '../ui/form/fields';
import { Page, SiteName } from '../ui/page';
import { Main, NoSuchPage, path, usePath } from '../ui/routing';
import { Loaded } from '../ui/states';
import { supplyPoint } from '../words/figures';
import { t } from '../words/language';
import { ComeInAgain } from './come-in-again';
import { EarningsPage } from './earnings';
import type { Holding } from './holding';
import { HomePage } from './home';
import { InboxPage, UnreadCount } from './inbox';
import { LineLinkPage } from './line-link';
import { ResultPage, ResultsPage } from './results';
import { SettingsPage } from './settings';
import { StatementPage } from './statement';
import { StatementsPage } from './statements';
import { TermsPage } from './terms';
import { UsagePage } from './usage';
import { useBrand } from './use-brand';

type Contracts = Answer<'getCaller'>['contracts'];

export function MemberArea(): ReactNode {
  const caller = useCaller();
  const { brand, isKnown } = useBrand(caller.data?.contracts ?? undefined);
  return (
    <SiteName value={brand ? t(brand.name.ja, brand.name.en) : t('節電プログラム', 'Saving program')}>
      <div className="member" style={coloursOf(brand)}>
        <header className="bar">
          {isKnown ? <BrandMark brand={brand} /> : <span />}
          <LanguageSwitch />
        </header>
        {caller.data === null ? (
          <Notice title={t('もう一度お入りください', 'Please come in again')}>
            {t(
              'このページの有効期限が切れました。電力会社の会員サイトから開き直してください。',
              "This page has expired. Open it again from your electricity retailer's website.",
            )}
          </Notice>
        ) : (
          <Loaded query={caller}>{(data) => <MemberRoutes contracts={data?.contracts ?? []} />}</Loaded>
        )}
        {caller.data?.hasExpired && <ComeInAgain />}
        {brand && (
          <footer>
            <Contact brand={brand} />
          </footer>
        )}
      </div>
    </SiteName>
  );
}

function Notice({ title, children }: { title: string; children: string }): ReactNode {
  return (
    <main>
      <Page title={title} lead={children} />
    </main>
  );
}

function MemberRoutes({ contracts }: { contracts: Contracts }): ReactNode {
  const first = contracts.find(({ endsOn }) => endsOn === null) ?? contracts[0];
  if (first === undefined) {
    return (
      <Notice title={t('ご契約が見つかりません', 'No contract was found')}>
        {t('電力会社にお問い合わせください。', 'Please ask your electricity retailer.')}
      </Notice>
    );
  }
  return (
    <Routes>
      <Route path="/me" element={<Navigate to={path`/me/${first.contractId}`} replace />} />
      <Route
        path="/me/line/link"
        element={<LineLinkPage supplyPoints={[...new Set(contracts.map((each) => each.supplyPoint))]} />}
      />
      <Route path="/me/:contractId" element={<ContractLayout contracts={contracts} />}>
        <Route index element={<HomePage />} />
        <Route path="results" element={<ResultsPage />} />
        <Route path="results/:programId/:eventId" element={<ResultPage />} />
        <Route path="statements" element={<StatementsPage />} />
        <Route path="statements/payments" element={<EarningsPage />} />
        <Route path="statements/:programId/:period" element={<StatementPage />} />
        <Route path="usage" element={<UsagePage />} />
        <Route path="terms" element={<TermsPage />} />
        <Route path="inbox" element={<InboxPage />} />
        <Route path="settings" element={<SettingsPage />} />
        <Route path="*" element={<NoSuchPage home="/me" />} />
      </Route>
    </Routes>
  );
}

function ContractLayout({ contracts }: { contracts: Contracts }): ReactNode {
  const { contractId } = usePath<'contractId'>();
  const navigate = useNavigate();
  const contract = contracts.find((each) => each.contractId === contractId);
  const memberships = useApi('listOwnMemberships', { contractId }, { enabled: contract !== undefined });
  if (contract === undefined) return <Navigate to="/me" replace />;

  const home = path`/me/${contractId}`;
  return (
    <>
      <nav className="tab-bar" aria-label={t('メニュー', 'Menu')}>
        <NavLink to={home} end>
          {t('ホーム', 'Home')}
        </NavLink>
        <NavLink to={`${home}/results`}>{t('結果', 'Results')}</NavLink>
        <NavLink to={`${home}/statements`}>{t('明細', 'Statements')}</NavLink>
        <NavLink to={`${home}/inbox`}>
          {t('お知らせ', 'Notices')}
          <UnreadCount contractId={contractId} />
        </NavLink>
        <NavLink to={`${home}/settings`}>{t('設定', 'Settings')}</NavLink>
      </nav>
      {contracts.length > 1 && (
        <div className="contract-choice">
          <SelectField
            label={t('ご使用場所（供給地点特定番号）', 'Your site, by its supply point')}
            options={contracts.map((each) => [each.contractId, supplyPoint(each.supplyPoint)])}
            value={contractId}
            onChange={({ target }) => void navigate(path`/me/${target.value}`)}
          />
        </div>
      )}
      <Loaded query={memberships}>
        {({ items }) => <Main context={{ ...contract, programs: items } satisfies Holding} />}
      </Loaded>
    </>
  );
}
