import {
  createApiKey,
  createSignInLink,
  endSession,
  finishSignIn,
  getCaller,
  getSignInWays,
  listApiKeys,
  listAuditEntries,
  listSessions,
  mintMemberToken,
  redeemSignInLink,
  revokeApiKey,
  signIn,
  signOut,
} from './access';
import { decideAdjustment, listAdjustments, proposeAdjustment } from './adjustments';
import { apply, applyInBulk, decideApplication, getApplication, listApplications } from './applications';
import {
  commitBills,
  endBillRun,
  getBill,
  listContractBills,
  listUnbilledCredits,
  quoteBills,
  voidBills,
} from './bills';
import {
  drawBonusList,
  exportOfficeList,
  getBonusList,
  grantBonusList,
  listAwards,
  listBonusLists,
  ruleOutAwards,
} from './bonuses';
import { listBrands, setBrand, removeBrand, getMailState, sendTestMail } from './branding';
import { acceptEvent, listCalls } from './calls';
import {
  closePeriod,
  confirmClose,
  getClose,
  holdPeriod,
  listCloses,
  listPeriods,
  previewClose,
  releasePeriod,
  withdrawClose,
} from './closes';
import {
  changeContracts,
  eraseCustomer,
  findContracts,
  findCustomerNames,
  getContract,
  getCustomer,
  registerContracts,
  registerCustomers,
} from './contracts';
import { decideCreditList, listCreditLists, listListedCredits, loadCreditList } from './credit-lists';
import {
  discardDeadLetters,
  getDeadLetter,
  listDeadLetters,
  repairDeadLetters,
  replayDeadLetters,
} from './dead-letters';
import { listDeliveryFailures, previewRedelivery, redeliver } from './delivery-failures';
import { discardDraft, listDrafts, saveDraft } from './drafts';
import { estimateEvent, getEventTotals, listEventResults, listIncompleteEvents } from './event-totals';
import { amendEvent, callEvent, cancelEvent, getEvent, listEvents, previewAmendment, previewEvent } from './events';
import { excludeDay, liftExclusion, listExcludedDays } from './excluded-days';
import { explainResult, getExpectedBaseline } from './explanations';
import { exportMonth, getReconciliation } from './finance';
import { getApprovalRule, getSpendingLimits, setApprovalRule, setSpendingLimits } from './guards';
import { closeImportedPeriods, importCalls, importEvents, importMembers, importSites } from './imports';
import { getLedger, listPointGrants, listSettlementEvents } from './ledger';
import { getListLayout } from './list-layouts';
import {
  tryMarketFile,
  loadMarketFile,
  listMarketLoads,
  withdrawMarketLoad,
  getMarketValues,
  getMarketOutlook,
  suggestPeakHours,
  listMarketFeeds,
  setMarketFeed,
  removeMarketFeed,
} from './market';
import {
  changeAddresses,
  changeMember,
  getAddresses,
  getMember,
  listDeclinings,
  listMembers,
  listMemberships,
  registerMembers,
  withdraw,
} from './members';
import { getMonthlyProgress } from './monthly';
import { getCutOver, loadOpening, setCutOver } from './moving-in';
import {
  allowWebhookOrigins,
  createWebhook,
  listTemplates,
  listWebhookOrigins,
  listWebhooks,
  previewTemplate,
  removeWebhook,
  replaceTemplate,
  resetTemplate,
} from './notice-settings';
import {
  countDeliveries,
  listDeliveries,
  markNoticeRead,
  readInbox,
  showUnsubscribePage,
  unsubscribe,
} from './notices';
import {
  acceptOwnEvent,
  applyOwn,
  changeOwnAddresses,
  explainOwnResult,
  getOwnAddresses,
  getOwnExpectedBaseline,
  getOwnLedger,
  getOwnMonthlyProgress,
  getOwnReadings,
  getOwnReport,
  listOwnEvents,
  listOwnMemberships,
  listOwnStatements,
  listOwnTerms,
  markOwnNoticeRead,
  markOwnNoticesRead,
  previewOwnWithdrawal,
  raiseOwnObjection,
  readOwnInbox,
  withdrawOwn,
} from './own';
import { getPaymentHold, setPaymentHold } from './payment-hold';
import {
  approvePayoutBatch,
  cancelPayoutBatch,
  exportPayoutBatch,
  getPayoutBatch,
  getRemitter,
  listPayoutBatches,
  listTransfers,
  makePayoutBatch,
  previewPayoutBatch,
  recordPayoutRefusal,
  recordPayoutResults,
  registerBankAccounts,
  removeBankAccount,
  setRemitter,
  undoPayoutRefusal,
  undoPayoutReturn,
} from './payouts';
import { advanceClock, catchUp, endSimulation, getClock } from './platform';
import {
  announce,
  changeProgram,
  getProgram,
  getProgramState,
  getTerms,
  listAnnouncements,
  listPrograms,
  previewProgram,
  publishProgram,
} from './programs';
import {
  getResend,
  getSiteReadings,
  liftVoid,
  listLackingSites,
  listVoids,
  resendReadings,
  traceReadings,
  voidReadings,
} from './readings';
import { getReport } from './report';
import type { Route } from './route';
import {
  decideObjection,
  listDifferences,
  listObjections,
  listStatements,
  previewObjection,
  raiseObjection,
} from './statements';
import { startTrial, getTrial } from './trials';
import { listTriggers, saveTrigger, removeTrigger, listTriggerDecisions, replayTrigger } from './triggers';
import { acceptUploads, getUpload, listUploads, tryReadings, uploadReadings } from './uploads';
import { getValue, exportValue, getValueAssumptions, setValueAssumptions } from './value';

/** The whole public API, by subject. The gateway lets nothing else through. */
export const routesBySubject: Readonly<Record<string, Readonly<Record<string, Route>>>> = {
  Programs: {
    listPrograms,
    getProgram,
    getTerms,
    previewProgram,
    publishProgram,
    getProgramState,
    changeProgram,
    announce,
    listAnnouncements,
  },
  Guards: { getSpendingLimits, setSpendingLimits, getApprovalRule, setApprovalRule },
  Contracts: {
    registerCustomers,
    getCustomer,
    eraseCustomer,
    registerContracts,
    changeContracts,
    findContracts,
    findCustomerNames,
    getContract,
    getListLayout,
  },
  Applications: { apply, applyInBulk, listApplications, getApplication, decideApplication },
  Members: {
    listDeclinings,
    listMembers,
    listMemberships,
    getMember,
    withdraw,
    changeMember,
    getAddresses,
    changeAddresses,
    registerMembers,
  },
  Drafts: { saveDraft, listDrafts, discardDraft },
  Events: {
    previewEvent,
    callEvent,
    previewAmendment,
    amendEvent,
    cancelEvent,
    listEvents,
    getEvent,
    listCalls,
    acceptEvent,
  },
  'Event totals': { estimateEvent, getEventTotals, listEventResults, listIncompleteEvents },
  Market: {
    tryMarketFile,
    loadMarketFile,
    listMarketLoads,
    withdrawMarketLoad,
    getMarketValues,
    getMarketOutlook,
    suggestPeakHours,
    listMarketFeeds,
    setMarketFeed,
    removeMarketFeed,
  },
  Triggers: { listTriggers, saveTrigger, removeTrigger, listTriggerDecisions, replayTrigger },
  Value: { getValue, exportValue, getValueAssumptions, setValueAssumptions, startTrial, getTrial },
  Notices: {
    readInbox,
    markNoticeRead,
    listDeliveries,
    countDeliveries,
    listDeliveryFailures,
    previewRedelivery,
    redeliver,
    showUnsubscribePage,
    unsubscribe,
  },
  'Notice settings': {
    listTemplates,
    previewTemplate,
    replaceTemplate,
    resetTemplate,
    createWebhook,
    listWebhooks,
    removeWebhook,
    allowWebhookOrigins,
    listWebhookOrigins,
    listBrands,
    setBrand,
    removeBrand,
    getMailState,
    sendTestMail,
  },
  Uploads: { uploadReadings, tryReadings, listUploads, getUpload, acceptUploads },
  Readings: {
    getSiteReadings,
    traceReadings,
    voidReadings,
    listVoids,
    liftVoid,
    listLackingSites,
    resendReadings,
    getResend,
  },
  Baselines: { getExpectedBaseline, explainResult, getMonthlyProgress, excludeDay, listExcludedDays, liftExclusion },
  Closes: {
    getReport,
    listPeriods,
    previewClose,
    holdPeriod,
    releasePeriod,
    closePeriod,
    listCloses,
    getClose,
    confirmClose,
    withdrawClose,
  },
  Statements: { listStatements, raiseObjection, listObjections, previewObjection, decideObjection, listDifferences },
  Ledger: { getLedger, listSettlementEvents, listPointGrants },
  Adjustments: { proposeAdjustment, listAdjustments, decideAdjustment },
  'Credit lists': { loadCreditList, listCreditLists, listListedCredits, decideCreditList },
  Bills: { quoteBills, commitBills, voidBills, getBill, listContractBills, endBillRun, listUnbilledCredits },
  Bonuses: { drawBonusList, listBonusLists, getBonusList, listAwards, exportOfficeList, ruleOutAwards, grantBonusList },
  Payouts: {
    registerBankAccounts,
    removeBankAccount,
    setRemitter,
    getRemitter,
    previewPayoutBatch,
    makePayoutBatch,
    listPayoutBatches,
    getPayoutBatch,
    listTransfers,
    approvePayoutBatch,
    cancelPayoutBatch,
    exportPayoutBatch,
    recordPayoutResults,
    undoPayoutReturn,
    recordPayoutRefusal,
    undoPayoutRefusal,
    getPaymentHold,
    setPaymentHold,
  },
  Finance: { getReconciliation, exportMonth },
  'Moving in': { setCutOver, getCutOver, loadOpening },
  Imports: { importMembers, importSites, importEvents, importCalls, closeImportedPeriods },
  "A member's own": {
    listOwnMemberships,
    listOwnTerms,
    applyOwn,
    withdrawOwn,
    getOwnAddresses,
    changeOwnAddresses,
    listOwnEvents,
    acceptOwnEvent,
    getOwnExpectedBaseline,
    explainOwnResult,
    getOwnMonthlyProgress,
    getOwnReadings,
    getOwnReport,
    listOwnStatements,
    previewOwnWithdrawal,
    raiseOwnObjection,
    getOwnLedger,
    readOwnInbox,
    markOwnNoticeRead,
    markOwnNoticesRead,
  },
  Access: {
    getCaller,
    createApiKey,
    listApiKeys,
    revokeApiKey,
    mintMemberToken,
    getSignInWays,
    signIn,
    finishSignIn,
    createSignInLink,
    redeemSignInLink,
    signOut,
    listSessions,
    endSession,
    listAuditEntries,
  },
  'Dead letters': { listDeadLetters, getDeadLetter, repairDeadLetters, replayDeadLetters, discardDeadLetters },
  Platform: { catchUp, getClock, advanceClock, endSimulation },
};

export interface NamedRoute extends Route {
  readonly operationId: string;
}

export const allRoutes: readonly NamedRoute[] = Object.values(routesBySubject).flatMap((routes) =>
  Object.entries(routes).map(([operationId, route]) => ({ ...route, operationId })),
);
