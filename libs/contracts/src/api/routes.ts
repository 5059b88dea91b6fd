import { acceptEvent, callEvent, getEvent, listEvents } from './events';
import { explainResult } from './explanations';
import { closeImportedPeriods, importCalls, importEvents, importMembers, importSites } from './imports';
import { listMails } from './mails';
import { getContract, listMembers, registerContracts, registerMembers } from './members';
import { advanceClock, catchUp, createApiKey, endSimulation, getClock, listApiKeys, revokeApiKey } from './platform';
import { getProgram, listPrograms, publishProgram } from './programs';
import { acceptUpload, getSiteReadings, getUpload, uploadReadings } from './readings';
import type { Route } from './route';
import { closePeriods, getClose, getReport, listSettlementEvents } from './settlement';

/** The whole public API, by subject. The gateway lets nothing else through. */
export const routesBySubject: Readonly<Record<string, Readonly<Record<string, Route>>>> = {
  Programs: { listPrograms, getProgram, publishProgram },
  Members: { registerContracts, getContract, registerMembers, listMembers },
  Events: { callEvent, listEvents, getEvent, acceptEvent, listMails },
  Readings: { uploadReadings, getUpload, acceptUpload, getSiteReadings },
  Settlement: { getReport, explainResult, closePeriods, getClose, listSettlementEvents },
  Imports: { importMembers, importSites, importEvents, importCalls, closeImportedPeriods },
  Platform: { createApiKey, listApiKeys, revokeApiKey, catchUp, getClock, advanceClock, endSimulation },
};

export const allRoutes: readonly Route[] = Object.values(routesBySubject).flatMap((routes) => Object.values(routes));
