import { apply, decideApplication, getApplication, listApplications } from './applications';
import { acceptEvent, listCalls } from './calls';
import { changeContracts, getContract, getCustomer, registerContracts, registerCustomers } from './contracts';
import { discardDraft, listDrafts, saveDraft } from './drafts';
import { amendEvent, callEvent, cancelEvent, getEvent, listEvents, previewEvent } from './events';
import { excludeDay, liftExclusion, listExcludedDays } from './excluded-days';
import { explainResult, getExpectedBaseline } from './explanations';
import { closeImportedPeriods, importCalls, importEvents, importMembers, importSites } from './imports';
import {
  changeAddresses,
  changeMember,
  getAddresses,
  getMember,
  listMembers,
  registerMembers,
  withdraw,
} from './members';
import {
  createWebhook,
  listTemplates,
  listWebhooks,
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
import { advanceClock, catchUp, createApiKey, endSimulation, getClock, listApiKeys, revokeApiKey } from './platform';
import { announce, changeProgram, getProgram, getProgramState, listPrograms, publishProgram } from './programs';
import { acceptUploads, getSiteReadings, getUpload, uploadReadings } from './readings';
import type { Route } from './route';
import { closePeriods, getClose, getReport, listSettlementEvents } from './settlement';

/** The whole public API, by subject. The gateway lets nothing else through. */
export const routesBySubject: Readonly<Record<string, Readonly<Record<string, Route>>>> = {
  Programs: { listPrograms, getProgram, publishProgram, getProgramState, changeProgram, announce },
  Contracts: { registerCustomers, getCustomer, registerContracts, changeContracts, getContract },
  Applications: { apply, listApplications, getApplication, decideApplication },
  Members: { listMembers, getMember, withdraw, changeMember, getAddresses, changeAddresses, registerMembers },
  Drafts: { saveDraft, listDrafts, discardDraft },
  Events: { previewEvent, callEvent, amendEvent, cancelEvent, listEvents, getEvent, listCalls, acceptEvent },
  Notices: { readInbox, markNoticeRead, listDeliveries, countDeliveries, showUnsubscribePage, unsubscribe },
  'Notice settings': { listTemplates, replaceTemplate, resetTemplate, createWebhook, listWebhooks, removeWebhook },
  Readings: { uploadReadings, getUpload, acceptUploads, getSiteReadings },
  Baselines: { getExpectedBaseline, explainResult, excludeDay, listExcludedDays, liftExclusion },
  Settlement: { getReport, closePeriods, getClose, listSettlementEvents },
  Imports: { importMembers, importSites, importEvents, importCalls, closeImportedPeriods },
  Platform: { createApiKey, listApiKeys, revokeApiKey, catchUp, getClock, advanceClock, endSimulation },
};

export const allRoutes: readonly Route[] = Object.values(routesBySubject).flatMap((routes) => Object.values(routes));
