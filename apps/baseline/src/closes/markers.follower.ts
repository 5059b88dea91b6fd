import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsMarked, type CloseMarker, daysMarked, membersMarked, type Message } from '#contracts';
import { insertRows, Transaction } from '#database';
import { Follows } from '#messaging';

export const AWAITED_MARKERS = [membersMarked, callsMarked, daysMarked];

@Controller()
export class MarkersFollower {
  @Follows(membersMarked)
  onMembers(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return keep(tx, membersMarked, markers);
  }

  @Follows(callsMarked)
  onCalls(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return keep(tx, callsMarked, markers);
  }

  @Follows(daysMarked)
  onDays(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return keep(tx, daysMarked, markers);
  }
}

function keep(tx: Transaction, { topic }: Message<CloseMarker>, markers: readonly CloseMarker[]): Promise<void> {
  return insertRows(
    tx,
    'close_markers',
    markers.map((marker) => ({ ...marker, topic: topic.name })),
    'ON CONFLICT DO NOTHING',
  );
}
