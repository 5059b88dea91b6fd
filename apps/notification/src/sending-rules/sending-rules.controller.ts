import { Controller } from '@nestjs/common';
import { getSendingRules, type InputOf, type SendingRules, setSendingRules } from '#contracts';
import { Input, Serves } from '#service-kit';
import { SendingRulesService } from './sending-rules.service';

@Controller()
export class SendingRulesController {
  constructor(private readonly rules: SendingRulesService) {}

  @Serves(getSendingRules)
  get(): Promise<SendingRules> {
    return this.rules.get();
  }

  @Serves(setSendingRules)
  set(@Input() { body }: InputOf<typeof setSendingRules>): Promise<SendingRules> {
    return this.rules.set(body);
  }
}
