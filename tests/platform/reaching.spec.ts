import { Webhook } from 'standardwebhooks';
import {
  acceptEvent,
  acceptOwnEvent,
  allowWebhookOrigins,
  announce,
  countDeliveries,
  createWebhook,
  listDeliveries,
  readInbox,
  removeWebhook,
  uploadReadings,
} from '#contracts';
import { addDays } from '#domain';
import { flatReadings, site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, WebhookServer } from '#testing';
import { PORTAL, useHouseholds } from '../support/households';

const [CALL, REMINDER, CHANGE, CANCELLED] = ['【節電のお願い】', '【リマインダー】', '【変更】', '【中止】'];
const BOTH = { eveningBefore: '19:00', minutesBefore: 60, channels: ['email'] };
const NIGHT = { from: '21:00', until: '08:00' };

describeWith(['postgres'], 'reaching households', () => {
  const endpoint = new WebhookServer();
  const { platform, smtp, call, change, sendFile, newProgram, setRules, asMember, subjectsTo } = useHouseholds();
  const lastMailTo = (number) => smtp.to(`m${number}@example.com`).at(-1);
  const linkOf = (number) => /http\S+\/v1\/accept\/\S+/.exec(lastMailTo(number).text)?.[0];
  const open = async (url, method = 'GET') => {
    const response = await fetch(url, { method, body: method === 'POST' ? new URLSearchParams() : undefined });
    return `${response.status} ${await response.text()}`;
  };

  describe('a mail', () => {
    it('has the brand, links that lead through the portal, and text that stays text', async () => {
      const program = await newProgram([1]);
      await call(announce, {
        programId: program.programId,
        body: { id: 'a', subject: '件名', text: '<b>一行目</b>\n二行目' },
      });
      await platform.catchUp();
      const { text, html, attachments } = lastMailTo(1);

      expect(text).toContain(`詳しく見る:\n${PORTAL}&next=%2Fme%2Fc1%2Finbox\n\n-- \n見本でんき\n電話 0120-000-000\n`);
      expect(html).toContain('&lt;b&gt;一行目&lt;/b&gt;<br>二行目');
      expect(html).toMatch(/<b>見本でんき<\/b>.*background:#1d4ed8/s);
      expect([linkOf(1), attachments]).toEqual([undefined, []]);
      const logo = await fetch(/<img src="([^"]+)"/.exec(html)[1]);
      expect([logo.headers.get('content-type'), (await logo.text()).slice(1, 4)]).toEqual(['image/png', 'PNG']);
    });

    it('has a calendar entry for a call, which an amendment moves and a cancellation ends', async () => {
      const program = await newProgram([2]);
      await program.call();
      await program.amend({ start: '16:30' });
      await program.cancel();
      const day = program.date.replaceAll('-', '');
      const entries = smtp.to('m2@example.com').map(({ attachments: [{ content }] }) =>
        Buffer.from(content)
          .toString()
          .match(/^(UID|SEQUENCE|DTSTART|STATUS):.*/gm)
          .join(' '),
      );
      const uid = `UID:${program.programId}.e1@${new URL(platform.url).host}`;
      expect(entries).toEqual([
        `${uid} SEQUENCE:0 DTSTART:${day}T080000Z STATUS:CONFIRMED`,
        `${uid} SEQUENCE:1 DTSTART:${day}T073000Z STATUS:CONFIRMED`,
        `${uid} SEQUENCE:2 DTSTART:${day}T073000Z STATUS:CANCELLED`,
      ]);
    });
  });

  describe("a call's link", () => {
    it('accepts that one event by its button, and not by being opened', async () => {
      const program = await newProgram([10, 11, 12, 13]);
      await program.call({ id: 'other', start: '12:00', end: '13:00' });
      await program.call();
      const page = await open(linkOf(10));
      await fetch(linkOf(10), { method: 'HEAD' });

      expect(page).toMatch(/^200 .*このお願いに参加しますか.*17:00～18:00.*20ポイント/s);
      expect(page).not.toMatch(new RegExp(`c10|k10|m10@|${site(10)}|12:00`));
      expect(await program.acceptances()).toEqual({});

      for (let press = 0; press < 2; press += 1) {
        expect(await open(`${linkOf(10)}?revision=1`, 'POST')).toContain('参加表明を受け付けました');
      }
      await call(acceptEvent, { ...program.event, supplyPoint: site(11) });
      await (await asMember('k12')).call(acceptOwnEvent, { ...program.event, contractId: 'c12' });
      expect(await program.acceptances()).toEqual({ email: 1, staff: 1, page: 1 });
      expect(await open(linkOf(11))).toMatch(/受け付けました(?!.*<button)/s);
    });

    it("does nothing with another notice's number, or with a letter changed", async () => {
      const [mine, theirs] = [linkOf(13), linkOf(12)].map((link) => /(\d+)-(.*)/.exec(link.split('/').at(-1)));
      const changed = (mine[2].startsWith('A') ? 'B' : 'A') + mine[2].slice(1);
      for (const token of [`${mine[1]}-${theirs[2]}`, `${mine[1]}-${changed}`, `99999-${mine[2]}`]) {
        expect(await open(`${platform.url}/v1/accept/${token}?revision=1`, 'POST')).toMatch(/^404/);
      }
      expect(await open(linkOf(13).slice(0, -3))).toMatch(/^400/);
    });

    it('asks again after an amendment, and expires with the event', async () => {
      const program = await newProgram([14, 15]);
      await program.call();
      const links = [linkOf(14), linkOf(15)];
      await program.amend({ end: '19:00' });
      expect(await open(`${links[0]}?revision=1`, 'POST')).toMatch(/まだ受け付けていません.*19:00.*revision=2/s);
      expect(await program.acceptances()).toEqual({});

      await program.onDay('18:59');
      await open(`${links[0]}?revision=2`, 'POST');
      await program.onDay('19:00');
      expect(await open(`${links[1]}?revision=2`, 'POST')).toMatch(/終了しました(?!.*17:00～)/s);
      expect(await program.acceptances()).toEqual({ email: 1 });
    });

    it('accepts nothing for one who has left, for a predecessor, or once the event is cancelled', async () => {
      const { membership } = findShippedProgram('shizuoka-green-2026');
      const program = await newProgram([16, 17, 18], { membership: { ...membership, onSuccession: 'passes' } });
      await program.call();
      const links = [16, 17, 18].map((number) => `${linkOf(number)}?revision=1`);
      await change(16, 'cancellation', program.date);
      await change(17, 'succession', program.date, { customerId: 'heir17' });
      await platform.catchUp();
      expect(await open(links[0], 'POST')).toContain('参加期間外');
      expect(await open(links[1], 'POST')).toMatch(/^404/);
      await program.cancel();
      expect(await open(links[2], 'POST')).toContain('中止になりました');
      expect(await program.acceptances()).toEqual({});
    });

    it('is left out where accepting has no effect', async () => {
      const { events } = findShippedProgram('shizuoka-green-2026');
      await (await newProgram([19], { events: { ...events, needsAcceptance: false } })).call();
      expect([subjectsTo(19), linkOf(19)]).toEqual([[CALL], undefined]);
    });
  });

  describe('reminders', () => {
    it('come the evening before and shortly before, once across a restart, and know who has accepted', async () => {
      const program = await newProgram([20, 21]);
      await setRules({ reminders: BOTH });
      await program.call();
      await call(acceptEvent, { ...program.event, supplyPoint: site(21) });
      await program.onEve('18:59');
      expect(subjectsTo(20)).toEqual([CALL]);

      await program.onEve('19:00');
      await platform.restart();
      await program.onDay('15:59');
      expect(subjectsTo(20)).toEqual([CALL, REMINDER]);
      expect([lastMailTo(20).text, linkOf(20)]).toEqual([
        expect.stringContaining('参加表明が必要'),
        expect.any(String),
      ]);
      expect([lastMailTo(21).text, linkOf(21)]).toEqual([expect.stringContaining('受付済み'), undefined]);

      await program.onDay('16:00');
      await program.onDay('17:30');
      expect(subjectsTo(20)).toEqual([CALL, REMINDER, REMINDER]);
    });

    it("follow the program's own setting, and move with an amendment", async () => {
      const reminders = { ...BOTH, eveningBefore: null };
      const program = await newProgram([22], { reminders, mailedNotices: [] });
      await setRules({ reminders: BOTH });
      await program.call();
      await program.onEve('20:00');
      await program.amend({ start: '19:00', end: '20:00' });
      await program.onDay('16:00');
      // Whoever is reminded by mail hears of changes by mail, though this program mails no call.
      expect(subjectsTo(22)).toEqual([CHANGE]);
      await program.onDay('18:00');
      expect([subjectsTo(22), lastMailTo(22).subject]).toEqual([
        [CHANGE, REMINDER],
        expect.stringContaining('19:00～20:00'),
      ]);
    });

    it('pass over a member who has left, one who was only just called, and a cancelled event', async () => {
      const program = await newProgram([23, 24], { reminders: BOTH });
      await program.onEve('19:30');
      await program.call();
      await change(23, 'cancellation', program.date);
      await program.onDay('16:00');
      expect([subjectsTo(23), subjectsTo(24)]).toEqual([[CALL], [CALL, REMINDER]]);

      const cancelled = await newProgram([25], { reminders: BOTH });
      await cancelled.call();
      await cancelled.cancel();
      await cancelled.onEve('19:00');
      await cancelled.onDay('16:00');
      expect(subjectsTo(25)).toEqual([CALL, CANCELLED]);
    });

    it('expire when the event starts, and become a call for a successor', async () => {
      const { membership } = findShippedProgram('shizuoka-green-2026');
      const program = await newProgram([26, 27], {
        reminders: BOTH,
        membership: { ...membership, onSuccession: 'passes' },
      });
      await program.call();
      smtp.refusals.set('m26@example.com', '451 4.3.0 Later');
      await program.onDay('16:00');
      await change(27, 'succession', program.date, { customerId: 'heir27' });
      await program.onDay('17:00');
      smtp.refusals.clear();

      await eventually(async () =>
        expect(await program.deliveries({ contractId: 'c26', kind: 'reminder' })).toMatchObject([
          { status: 'expired' },
        ]),
      );
      expect((await call(readInbox, { contractId: 'c27' })).items).toMatchObject([
        { kind: 'call', customerId: 'heir27' },
      ]);
    });
  });

  describe('quiet hours', () => {
    it('hold mail until they end, but not a webhook', async () => {
      const program = await newProgram([30]);
      await call(allowWebhookOrigins, { body: { origins: [endpoint.url] } });
      await call(createWebhook, { body: { url: `${endpoint.url}/night`, programId: program.programId } });
      await setRules({ quietHours: NIGHT });
      await program.onEve('21:00');
      await call(announce, { programId: program.programId, body: { id: 'a', subject: '件名', text: '本文' } });
      await program.call({ start: '09:00', end: '10:00' });
      await program.onDay('07:59');

      expect([subjectsTo(30), (await program.deliveries({ channel: 'webhook', status: 'sent' })).length]).toEqual([
        [],
        2,
      ]);
      expect((await call(countDeliveries, program.event)).items).toMatchObject([
        { email: { queued: 1 }, held: { email: 1 } },
      ]);
      await program.onDay('08:00');
      expect(subjectsTo(30).sort()).toEqual([CALL, '件名'].sort());
    });

    it('let through what would come too late: an early event, and its move to the afternoon', async () => {
      const program = await newProgram([31]);
      await setRules({ quietHours: NIGHT });
      await program.onEve('23:00');
      await program.call({ start: '08:30', end: '09:30' });
      await program.amend({ start: '15:00', end: '16:00' });
      expect(subjectsTo(31)).toEqual([CALL, CHANGE]);
    });

    it("hold no call beyond the terms' deadline, and release a corrected result alone", async () => {
      const { events } = findShippedProgram('shizuoka-green-2026');
      const rules = [{ rule: 'notice', dayBeforeBy: '24:00', afterHolidayBy: null, strength: 'hard' }];
      const program = await newProgram([33], { events: { ...events, needsAcceptance: false, rules } });
      const { date } = program;
      await setRules({ quietHours: NIGHT });
      await program.onEve('23:00');
      await program.call();
      expect(subjectsTo(33)).toEqual([CALL]);

      await program.onDay('22:00');
      for (const kwh of ['0.5', '1.5']) {
        const readings = flatReadings(site(33), addDays(date, -20), date, '2', { [`${date}T17:00`]: kwh });
        await sendFile(uploadReadings, 'text/csv', 'supply_point,start,kwh', ...readings);
        await platform.catchUp();
      }
      await platform.advanceTo(`${addDays(date, 1)}T08:00`);
      await platform.catchUp();
      expect(subjectsTo(33)).toEqual([CALL, '【訂正: 結果のお知らせ】']);
    });

    it('let a held call go when they are lengthened over its event, and never send one that was cancelled meanwhile', async () => {
      const program = await newProgram([32]);
      await setRules({ quietHours: NIGHT });
      await program.onEve('23:00');
      await program.call();
      await program.cancel();
      await program.call({ id: 'e2', start: '10:00', end: '11:00' });
      await setRules({ quietHours: { ...NIGHT, until: '10:00' } });
      await platform.catchUp();
      expect([subjectsTo(32), lastMailTo(32).subject]).toEqual([[CALL], expect.stringContaining('10:00～')]);
      await program.onDay('10:00');
      expect(subjectsTo(32)).toEqual([CALL, CANCELLED]);
    });
  });

  describe('a webhook', () => {
    const postsTo = (path) => endpoint.posts.filter((post) => post.path === path);

    it('gets the customer and the facts as they were told, like the inbox', async () => {
      const program = await newProgram([40]);
      const { programId, date } = program;
      await call(createWebhook, { body: { url: `${endpoint.url}/facts`, programId } });
      await program.call();
      await program.amend({ unitPrice: '30' });
      await call(acceptEvent, { ...program.event, supplyPoint: site(40) });
      await program.onDay('23:00');
      const readings = flatReadings(site(40), addDays(date, -20), date, '2', { [`${date}T17:00`]: '0.5' });
      await sendFile(uploadReadings, 'text/csv', 'supply_point,start,kwh', ...readings);
      await platform.advanceTo(`${addDays(date, 1)}T12:00`);
      await platform.catchUp();

      const notices = postsTo('/facts').flatMap(({ body }) => JSON.parse(body).notices);
      const hours = { date, start: '17:00', end: '18:00', direction: 'down', unit: 'points' };
      expect(notices).toMatchObject([
        { kind: 'call', customerId: 'k40', page: '/me/c40', facts: { ...hours, unitPrice: '20', asksToAccept: true } },
        { kind: 'amendment', facts: { ...hours, unitPrice: '30', eventRevision: 2 } },
        { kind: 'result', page: `/me/c40/results/${programId}/e1`, facts: { ...hours, kwh: '1.5' } },
        { kind: 'statement', page: `/me/c40/statements/${programId}/${date}`, facts: { amount: '45', unit: 'points' } },
      ]);
      expect((await call(readInbox, { contractId: 'c40' })).items.reverse()).toMatchObject(notices);
    });

    it('gets a retry under its first id and with its first notices, whatever has been queued since', async () => {
      const { programId } = await newProgram([41]);
      const { id: webhookId, secret } = await call(createWebhook, {
        body: { url: `${endpoint.url}/retry`, programId },
      });
      const tell = (id) => call(announce, { programId, body: { id, subject: id, text: id } });
      endpoint.answers.set('/retry', 500);
      await tell('first');
      await eventually(() => expect(postsTo('/retry')).not.toEqual([]));
      await tell('second');
      await platform.restart();
      await eventually(() => expect(postsTo('/retry').length).toBeGreaterThan(1));
      endpoint.answers.clear();
      await eventually(async () =>
        expect((await call(listDeliveries, { programId, status: 'queued' })).items).toEqual([]),
      );

      const idsBySubjects = new Set(
        postsTo('/retry').map(({ body, headers }) => {
          const { notices } = new Webhook(secret).verify(body, headers);
          return `${notices.map(({ subject }) => subject).join()} ${headers['webhook-id']}`;
        }),
      );
      expect([...idsBySubjects].map((each) => each.split(' ')[0])).toEqual(['first', 'second']);
      expect(new Set([...idsBySubjects].map((each) => each.split(' ')[1])).size).toBe(2);
      await call(removeWebhook, { webhookId });
    });
  });
});
