import { afterAll, beforeAll } from '@jest/globals';
import {
  amendEvent,
  beginOwnLineLink,
  cancelEvent,
  getEvent,
  listDeliveries,
  mintMemberToken,
  setBrand,
  setSendingRules,
} from '#contracts';
import { addDays, ROUTED_KINDS } from '#domain';
import { LocalLine } from '#local-servers';
import { MailServer, TestPlatform } from '#testing';
import { retailerOf } from './retailer';

export const PORTAL = 'https://portal.example.com/in?site=dr';
export const BRAND = {
  name: { ja: '見本でんき', en: 'Example Power' },
  contact: { ja: '電話 0120-000-000\n平日 9:00～17:00', en: 'Call 0120-000-000' },
  colour: '#1d4ed8',
  logo: 'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  portalUrl: PORTAL,
};
const NO_RULES = {
  reminders: { eveningBefore: null, minutesBefore: null, channels: ['email', 'line'] },
  quietHours: null,
  lineMonthlyCap: null,
};
const ELIGIBLE = { voltage: 'low', portalLevel: 'basic', isLinkedToPortal: true, hasLoggedInToApp: true };

/** A platform with mail and LINE. Customer `k7` has the address `m7@example.com`, and is the LINE user `U7`. */
export function useHouseholds() {
  const [smtp, line] = [new MailServer('STARTTLS'), new LocalLine()];
  beforeAll(() => line.start());
  afterAll(() => line.stop());
  const platform = new TestPlatform('embedded', () => ({
    SETSUDEN_SIMULATED_TIME: '2026-05-01T09:00:00+09:00',
    ...smtp.settings,
    ...line.settings,
  }));
  const retailer = retailerOf(platform);
  const { call } = retailer;
  const setRules = (rules = {}) => call(setSendingRules, { body: { ...NO_RULES, ...rules } });
  const tokenOf = async (customerId) => (await call(mintMemberToken, { body: { customerId } })).secret;
  const asMember = async (customerId) => platform.apiWith(await tokenOf(customerId));
  let [today, programs] = ['2026-05-01', 0];

  beforeAll(async () => {
    line.webhookUrl = `${platform.url}/v1/line/webhook`;
    await call(setBrand, { body: BRAND });
  });

  /** The page to which the portal would send on a user who asks to link. */
  async function askToLink(userId) {
    await line.write(userId, '連携');
    return new URL(new URL(line.buttonOf(userId, '連携する / Link').uri).searchParams.get('next'), platform.url);
  }

  return {
    ...retailer,
    ...{ platform, smtp, line, setRules, tokenOf, asMember, askToLink },

    async link(userId, customerId = userId.replace('U', 'k')) {
      const linkToken = (await askToLink(userId)).searchParams.get('linkToken');
      await fetch((await (await asMember(customerId)).call(beginOwnLineLink, { body: { linkToken } })).url);
    },
    subjectsTo: (number) => smtp.to(`m${number}@example.com`).map(({ subject }) => subject.replace(/】.*/, '】')),
    /** Of the notices alone, without the replies. */
    titlesTo: (userId) => line.chatOf(userId).flatMap(([, card]) => card?.altText.match(/^【.*】/) ?? []),

    /** A program of its own that needs acceptances and mails all, at 09:00 on a day of its own, with no rules set. */
    async newProgram(numbers, changes = {}, contract = {}) {
      const programId = `p${(programs += 1)}`;
      today = addDays(today, 3);
      const [eve, date] = [today, addDays(today, 1)];
      await platform.advanceTo(`${eve}T09:00`);
      await setRules();
      await retailer.copyProgram('shizuoka-green-2026', programId, { mailedNotices: ROUTED_KINDS, ...changes });
      for (const number of numbers) {
        await retailer.addContracts([number], { ...ELIGIBLE, billingNumber: `b${number}`, ...contract });
      }
      await retailer.addMembers(programId, numbers, { startsOn: eve });
      const event = { programId, eventId: 'e1' };
      const then = async (step) => {
        await step;
        await platform.catchUp();
      };
      return {
        ...{ programId, eve, date, event },
        call: (fields = {}) =>
          then(retailer.callEvent(programId, { date, start: '17:00', end: '18:00', unitPrice: '20', ...fields })),
        amend: (fields) => then(call(amendEvent, { ...event, body: { ...fields, reason: 'the forecast' } })),
        cancel: () => then(call(cancelEvent, { ...event, body: { reason: 'the forecast' } })),
        onEve: (time) => then(platform.advanceTo(`${eve}T${time}`)),
        onDay: (time) => then(platform.advanceTo(`${date}T${time}`)),
        async acceptances() {
          await platform.catchUp();
          return (await call(getEvent, event)).acceptedThrough;
        },
        deliveries: async (filter = {}) => (await call(listDeliveries, { programId, limit: 1000, ...filter })).items,
      };
    },
  };
}
