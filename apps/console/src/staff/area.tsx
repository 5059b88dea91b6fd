import { lazy, type ReactNode, Suspense } from 'react';
import { Route, Routes } from 'react-router';
import { type Caller, useCaller } from '../api/caller';
import { useApi } from '../api/queries';
import { NoSuchPage } from '../ui/routing';
import { Loaded, Loading } from '../ui/states';
import { dateOf } from '../words/times';
import { AuditPage } from './access/audit';
import { KeysPage } from './access/keys';
import { SignInAgain, SignInPage } from './access/sign-in';
import { AdjustmentsPage } from './adjustments/adjustments';
import { BonusListsPage } from './adjustments/bonus-lists';
import { CreditListsPage } from './adjustments/credit-lists';
import { DifferencesPage } from './adjustments/differences';
import { ApplicationsPage } from './applications/applications';
import { DecliningsPage } from './applications/declinings';
import { PeriodPage } from './closes/period';
import { PeriodsPage } from './closes/periods';
import { DeadLettersPage } from './dead-letters/dead-letters';
import { FailuresPage } from './deliveries/failures';
import { CallPage } from './events/call';
import { DraftPage, DraftsPage } from './events/drafts';
import { EventPage } from './events/event';
import { EventsPage } from './events/events';
import { ExcludedDaysPage } from './events/excluded-days';
import { FilesPage } from './files/files';
import { BillsPage } from './finance/bills';
import { PaymentSettingsPage } from './finance/payment-settings';
import { ReconciliationPage } from './finance/reconciliation';
import { Layout } from './layout';
import { MarketPage } from './market/market';
import { AnnouncementsPage } from './notices/announcements';
import { SendingPage } from './notices/sending';
import { TemplatesPage } from './notices/templates';
import { WebhooksPage } from './notices/webhooks';
import { ObjectionsPage } from './objections/objections';
import { BatchPage } from './payouts/batch';
import { BatchesPage } from './payouts/batches';
import { EditorPage } from './programs/editor';
import { ProgramPage } from './programs/program';
import { ProgramsPage } from './programs/programs';
import { ReceiptPage } from './readings/receipt';
import { UploadsPage } from './readings/uploads';
import { Session, SessionContext } from './session';
import { BrandPage } from './setup/brand';
import { SetupPage } from './setup/checklist';
import { LinePage } from './setup/line';
import { MailPage } from './setup/mail';
import { MembersPage } from './sites/members';
import { ResultPage } from './sites/result';
import { SearchPage } from './sites/search';
import { SitePage } from './sites/site';
import { TodayPage } from './today/today';
import { TriggerPage } from './triggers/trigger';
import { TriggersPage } from './triggers/triggers';
import { ValuePage } from './value/value';

const GuidePage = lazy(() => import('./setup/guide'));

export function StaffArea({ isLinkSpent }: { isLinkSpent: boolean }): ReactNode {
  return (
    <Loaded query={useCaller()}>
      {(caller) => (caller === null ? <SignInPage isLinkSpent={isLinkSpent} /> : <SignedIn caller={caller} />)}
    </Loaded>
  );
}

function SignedIn({ caller }: { caller: Caller }): ReactNode {
  const bare = new Session(caller, [], '');
  const programs = useApi('listPrograms', {}, { enabled: bare.may('listPrograms') });
  const clock = useApi('getClock', {}, { enabled: bare.may('getClock') });
  const [programsAreIn, clockIsIn] = [programs.data ?? !programs.isEnabled, clock.isFetched || !clock.isEnabled];
  if (!programsAreIn) return <Loaded query={programs}>{() => null}</Loaded>;
  // The clock asks every service, and one that is down must not lock anyone out.
  if (!clockIsIn) return <Loaded query={clock}>{() => null}</Loaded>;

  const documents = programs.data?.items.map(({ document }) => document) ?? [];
  const now = clock.data?.isSimulated ? clock.data.now : undefined;
  return (
    <SessionContext value={new Session(caller, documents, dateOf(now ?? new Date().toISOString()))}>
      <Routes>
        <Route element={<Layout simulatedNow={now} />}>
          <Route index element={<TodayPage />} />
          <Route path="staff">
            <Route path="events" element={<EventsPage />} />
            <Route path="events/new" element={<CallPage />} />
            <Route path="events/:programId/:eventId" element={<EventPage />} />
            <Route path="drafts" element={<DraftsPage />} />
            <Route path="drafts/:programId/:eventId" element={<DraftPage />} />
            <Route path="triggers" element={<TriggersPage />} />
            <Route path="triggers/:programId" element={<TriggerPage />} />
            <Route path="triggers/:programId/:triggerId" element={<TriggerPage />} />
            <Route path="market" element={<MarketPage />} />
            <Route path="value" element={<ValuePage />} />
            <Route path="sites" element={<SearchPage />} />
            <Route path="sites/:contractId" element={<SitePage />} />
            <Route path="results/:programId/:eventId/:supplyPoint" element={<ResultPage />} />
            <Route path="readings" element={<UploadsPage />} />
            <Route path="readings/:uploadId" element={<ReceiptPage />} />
            <Route path="applications" element={<ApplicationsPage />} />
            <Route path="declinings" element={<DecliningsPage />} />
            <Route path="deliveries" element={<FailuresPage />} />
            <Route path="closes" element={<PeriodsPage />} />
            <Route path="closes/:programId/:period" element={<PeriodPage />} />
            <Route path="objections" element={<ObjectionsPage />} />
            <Route path="payouts" element={<BatchesPage />} />
            <Route path="payouts/:batchId" element={<BatchPage />} />
            <Route path="excluded-days" element={<ExcludedDaysPage />} />
            <Route path="members" element={<MembersPage />} />
            <Route path="files" element={<FilesPage />} />
            <Route path="announcements" element={<AnnouncementsPage />} />
            <Route path="templates" element={<TemplatesPage />} />
            <Route path="webhooks" element={<WebhooksPage />} />
            <Route path="reconciliation" element={<ReconciliationPage />} />
            <Route path="adjustments" element={<AdjustmentsPage />} />
            <Route path="differences" element={<DifferencesPage />} />
            <Route path="credit-lists" element={<CreditListsPage />} />
            <Route path="bonus-lists" element={<BonusListsPage />} />
            <Route path="bills" element={<BillsPage />} />
            <Route path="payment-settings" element={<PaymentSettingsPage />} />
            <Route path="programs" element={<ProgramsPage />} />
            <Route path="programs/:programId" element={<ProgramPage />} />
            <Route path="programs/:programId/copy" element={<EditorPage isCopy />} />
            <Route path="programs/:programId/edit" element={<EditorPage isCopy={false} />} />
            <Route path="setup" element={<SetupPage />} />
            <Route path="brand" element={<BrandPage />} />
            <Route path="mail" element={<MailPage />} />
            <Route path="line" element={<LinePage />} />
            <Route path="sending" element={<SendingPage />} />
            <Route
              path="guide"
              element={
                <Suspense fallback={<Loading />}>
                  <GuidePage />
                </Suspense>
              }
            />
            <Route path="dead-letters" element={<DeadLettersPage />} />
            <Route path="keys" element={<KeysPage />} />
            <Route path="audit" element={<AuditPage />} />
          </Route>
          <Route path="*" element={<NoSuchPage home="/" />} />
        </Route>
      </Routes>
      {caller.hasExpired && <SignInAgain />}
    </SessionContext>
  );
}
