import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsMarked, type CloseMarker, daysMarked, membersMarked } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { MarkersStore } from './markers.store';

@Controller()
export class MarkersFollower {
  constructor(private readonly markers: MarkersStore) {}

  @Follows(membersMarked)
  onMembers(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return this.markers.keep(tx, membersMarked, markers);
  }

  @Follows(callsMarked)
  onCalls(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return this.markers.keep(tx, callsMarked, markers);
  }

  @Follows(daysMarked)
  onDays(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return this.markers.keep(tx, daysMarked, markers);
  }
}
