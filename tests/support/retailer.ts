import { Readable } from 'node:stream';
import {
  callEvent,
  changeContracts,
  getMember,
  getReport,
  publishProgram,
  readInbox,
  registerContracts,
  registerMembers,
  uploadReadings,
} from '#contracts';
import { EVENT, readingsOf, site } from '#fixtures';
import { findShippedProgram } from '#programs';

/** What a retailer's systems and staff do in most tests. Contract `c7` is customer `k7`'s, at site 7. */
export function retailerOf(platform) {
  const call = (route, input, options?) => platform.api.call(route, input, options);
  const sendFile = (route, mediaType, ...lines) =>
    call(route, {}, { stream: { mediaType, bytes: Readable.from([lines.join('\n')]) } });

  return {
    call,
    sendFile,
    /** A shipped program's rules, under an id that one test has to itself. */
    copyProgram: (original, id, changes?) =>
      call(publishProgram, { programId: id, body: { ...findShippedProgram(original), id, ...changes } }),

    addContracts(numbers, fields = {}) {
      const contracts = numbers.map((number) => ({
        id: `c${number}`,
        customerId: `k${number}`,
        supplyPoint: site(number),
        startsOn: '2023-01-01',
        ...fields,
      }));
      return call(registerContracts, { body: { contracts } });
    },
    change: (number, kind, effectiveOn, fields?) =>
      call(changeContracts, { body: { changes: [{ contractId: `c${number}`, kind, effectiveOn, ...fields }] } }),

    addMembers(programId, numbers, fields = {}) {
      const members = numbers.map((number) => ({
        contractId: `c${number}`,
        startsOn: '2024-07-01',
        emails: [`m${number}@example.com`],
        ...fields,
      }));
      return call(registerMembers, { programId, body: { members, reason: 'moving in' } });
    },
    member: (programId, number) => call(getMember, { programId, contractId: `c${number}` }),

    callEvent: (programId, fields?) =>
      call(callEvent, { programId, body: { ...EVENT, cause: 'spot-price', ...fields } }),
    upload: (numbers) => sendFile(uploadReadings, 'text/csv', readingsOf(...numbers.map(site))),

    async report(programId) {
      await platform.catchUp();
      return call(getReport, { programId, limit: 1000 });
    },
    /** Oldest first. */
    async inbox(number) {
      await platform.catchUp();
      return (await call(readInbox, { contractId: `c${number}` })).items.reverse();
    },
  };
}
