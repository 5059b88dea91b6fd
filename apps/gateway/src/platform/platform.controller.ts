import { Controller, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import {
  advanceClock,
  catchUp,
  type ClockState,
  endSimulation,
  getClock,
  type InputOf,
  type ResponseOf,
} from '#contracts';
import { Input, languageOf, Serves } from '#service-kit';
import { PlatformService } from './platform.service';

@Controller()
export class PlatformController {
  constructor(private readonly platform: PlatformService) {}

  @Serves(catchUp)
  catchUp(@Input() { skipsNotices }: InputOf<typeof catchUp>): Promise<ResponseOf<typeof catchUp>> {
    return this.platform.catchUp({ skipsNotices });
  }

  @Serves(getClock)
  getClock(): Promise<ClockState> {
    return this.platform.readClock();
  }

  @Serves(advanceClock)
  advanceClock(@Input() { body }: InputOf<typeof advanceClock>, @Req() request: FastifyRequest): Promise<ClockState> {
    return this.platform.advanceClock(body.to, languageOf(request));
  }

  @Serves(endSimulation)
  endSimulation(@Req() request: FastifyRequest): Promise<ClockState> {
    return this.platform.endSimulation(languageOf(request));
  }
}
