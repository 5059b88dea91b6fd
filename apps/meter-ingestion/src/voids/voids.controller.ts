import { Controller } from '@nestjs/common';
import { type InputOf, liftVoid, listVoids, type ReadingVoid, type ResponseOf, voidReadings } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { VoidsService } from './voids.service';

@Controller()
export class VoidsController {
  constructor(private readonly voids: VoidsService) {}

  @Serves(voidReadings)
  add(@Input() input: InputOf<typeof voidReadings>, @Actor() by: string): Promise<ReadingVoid> {
    return this.voids.add(input, by);
  }

  @Serves(listVoids)
  async list(@Input() { supplyPoint }: InputOf<typeof listVoids>): Promise<ResponseOf<typeof listVoids>> {
    return { items: await this.voids.list(supplyPoint) };
  }

  @Serves(liftVoid)
  lift(@Input() input: InputOf<typeof liftVoid>, @Actor() by: string): Promise<ReadingVoid> {
    return this.voids.lift(input, by);
  }
}
