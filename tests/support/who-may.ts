// Who may call what, written out apart from the routes' own declarations. A new route fails the walk until it is here.

const names = (text) => text.trim().split(/\s+/);

const EVERYONE = names('getCaller signOut');
const ALL_STAFF = [...EVERYONE, 'createSignInLink', 'redeemSignInLink'];
const PROGRAMS = names('listPrograms getProgram getProgramState getTerms');
const ACCOUNTS = names(`
  getContract listEvents getEvent getReport listPeriods listStatements listDifferences getLedger getBill
  listContractBills`);
const SITES = names(`
  listApplications getApplication listMembers getMember getSiteReadings traceReadings listVoids getExpectedBaseline
  explainResult listExcludedDays listObjections getClock listMemberships getEventTotals listEventResults
  listDeliveryFailures listDeclinings getMonthlyProgress listAnnouncements listBrands`);
const PERSONAL = names(
  'getCustomer getAddresses readInbox listDeliveries findContracts findCustomerNames getChannels unlinkLine',
);
const BOOKS = names(`
  listCloses getClose listSettlementEvents listPointGrants listAdjustments listUnbilledCredits listPayoutBatches
  getPayoutBatch getReconciliation exportMonth getCutOver getPaymentHold listCreditLists listListedCredits getRemitter`);
const RECEIPTS = names(
  'listUploads getUpload listLackingSites listMarketLoads getMarketValues getMarketOutlook suggestPeakHours',
);
const UPLOADING = names('uploadReadings tryReadings acceptUploads tryMarketFile loadMarketFile');
const OVERSIGHT = names(`
  listDrafts listCalls countDeliveries listTemplates listWebhookOrigins getResend previewClose getBonusList listAwards
  listDeadLetters listIncompleteEvents previewObjection getSpendingLimits getApprovalRule listTriggers listTriggerDecisions
  getValue exportValue getValueAssumptions listBonusLists getMailState getSendingRules getLineState`);
const OPERATING = names(`
  changeProgram announce registerCustomers registerContracts changeContracts apply decideApplication withdraw
  changeMember changeAddresses registerMembers saveDraft discardDraft previewEvent callEvent amendEvent cancelEvent
  previewRedelivery redeliver confirmClose withdrawClose repairDeadLetters
  acceptEvent markNoticeRead createWebhook listWebhooks removeWebhook voidReadings liftVoid excludeDay liftExclusion
  holdPeriod releasePeriod closePeriod raiseObjection decideObjection proposeAdjustment decideAdjustment drawBonusList
  exportOfficeList ruleOutAwards grantBonusList makePayoutBatch listTransfers approvePayoutBatch cancelPayoutBatch
  previewPayoutBatch recordPayoutRefusal undoPayoutRefusal undoPayoutReturn
  exportPayoutBatch recordPayoutResults getDeadLetter replayDeadLetters discardDeadLetters catchUp
  setPaymentHold estimateEvent previewAmendment previewProgram setSpendingLimits loadCreditList decideCreditList
  withdrawMarketLoad saveTrigger removeTrigger replayTrigger setValueAssumptions startTrial getTrial
  applyInBulk previewTemplate getListLayout setSendingRules previewLineMessages`);
const BILLING = names(
  'quoteBills commitBills voidBills endBillRun registerBankAccounts removeBankAccount getListLayout',
);
const ACCESS = names('listApiKeys listSessions listAuditEntries');

const STAFF = {
  operator: [ALL_STAFF, PROGRAMS, ACCOUNTS, SITES, PERSONAL, BOOKS, RECEIPTS, UPLOADING, OVERSIGHT, OPERATING].flat(),
  support: [ALL_STAFF, PROGRAMS, ACCOUNTS, SITES, PERSONAL, 'raiseObjection'].flat(),
  auditor: [ALL_STAFF, PROGRAMS, ACCOUNTS, SITES, BOOKS, RECEIPTS, OVERSIGHT, ACCESS].flat(),
  billing: [ALL_STAFF, PROGRAMS, ACCOUNTS, BOOKS, BILLING].flat(),
  'meter-data': [ALL_STAFF, RECEIPTS, UPLOADING].flat(),
  portal: [ALL_STAFF, PROGRAMS, 'apply', 'mintMemberToken'].flat(),
};

const ADMIN_ALONE = names(`
  publishProgram eraseCustomer replaceTemplate resetTemplate allowWebhookOrigins resendReadings setRemitter setCutOver
  loadOpening importMembers importSites importEvents importCalls closeImportedPeriods createApiKey revokeApiKey
  endSession advanceClock endSimulation setApprovalRule listMarketFeeds setMarketFeed removeMarketFeed setBrand
  removeBrand sendTestMail`);

const OWN = names(`
  previewOwnWithdrawal
  listOwnMemberships withdrawOwn getOwnAddresses changeOwnAddresses listOwnEvents acceptOwnEvent getOwnExpectedBaseline
  explainOwnResult getOwnReadings getOwnReport listOwnStatements raiseOwnObjection readOwnInbox markOwnNoticeRead
  getOwnLedger markOwnNoticesRead getOwnMonthlyProgress listOwnTerms applyOwn
  getOwnChannels chooseOwnChannels beginOwnLineLink unlinkOwnLine`);

export const OPEN_TO_ALL = names(
  'showUnsubscribePage unsubscribe getSignInWays signIn finishSignIn showAcceptancePage acceptByLink getLogo takeLineEvents',
);

export const WHO_MAY = {
  ...STAFF,
  admin: [...new Set([...Object.values(STAFF).flat(), ...ADMIN_ALONE])],
  member: [...EVERYONE, ...OWN, 'listBrands'],
};
