import {
  callEvent,
  contractsChanged,
  eventChanged,
  getEvent,
  membershipsChanged,
  programPublished,
  shardOf,
} from '#contracts';
import { findShippedProgram } from '#programs';
import { describeWith, refusalOf, TestService } from '#testing';
import { app } from './app';

describeWith(['postgres'], 'dispatch', () => {
  const service = new TestService(app, { startsAt: '2024-07-23T09:00' });
  const programId = 'tokyo-gas-2024';

  const supplyPoint = '0300000000000000000001';
  const shard = shardOf(supplyPoint);
  const span = { startsOn: '2024-04-01', endsOn: null };
  const state = {
    from: null,
    customerId: 'u1',
    plan: null,
    voltage: 'low',
    salesChannel: 'direct',
    meteringDay: 1,
  } as const;
  const contract = { id: 'c1', supplyPoint, ...span, isExporting: false, states: [state], revision: 1 };
  const member = { programId, contractId: 'c1', supplyPoint, contacts: [], consents: [], isImported: false };

  beforeAll(() =>
    service.deliver(
      programPublished.of({ version: 1, effectiveOn: null, document: findShippedProgram(programId)! }),
      contractsChanged.of({ shard, contracts: [contract] }),
      membershipsChanged.of({ shard, memberships: [{ ...member, spans: [span], end: null, revision: 1 }] }),
    ),
  );

  it('has entities that match its tables', async () => {
    const sqlTables = ['calls', 'contracts', 'memberships'];
    expect(await service.entityMismatches({ sqlTables })).toEqual([]);
  });

  it('calls an event, announces it, and sees it end', async () => {
    await service.as({ actor: 'sato (key 1)' }).call(callEvent, {
      programId,
      body: {
        id: 'noon',
        date: '2024-07-24',
        start: '13:00',
        end: '15:00',
        direction: 'down',
        unitPrice: '10',
        cause: 'spot-price',
      },
    });
    expect(await service.published(eventChanged)).toMatchObject([{ id: 'noon', revision: 1 }]);

    await service.advanceTo('2024-07-24T15:00');
    expect(await service.api.call(getEvent, { programId, eventId: 'noon' })).toMatchObject({
      status: 'ended',
      history: [{ by: 'sato (key 1)' }],
    });
  });

  it("refuses in the caller's language", async () => {
    const call = service.as({ language: 'ja' }).call(getEvent, { programId, eventId: 'none' });
    expect(await refusalOf(call)).toMatchObject({ status: 404, title: '見つかりません' });
  });
});
