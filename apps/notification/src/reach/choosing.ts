import { Injectable } from '@nestjs/common';
import type { chooseOwnChannels, InputOf } from '#contracts';
import { Database } from '#database';
import { ConflictError } from '#domain';
import { joinWordings } from '#i18n';
import { refuseIfChanged } from '#service-kit';
import { phrase } from '../phrases';
import { ChoiceStore } from './choice.store';

const CHANNEL_NAMES = { email: { en: 'mail', ja: 'メール' }, line: { en: 'LINE', ja: 'LINE' } };

@Injectable()
export class Choosing {
  constructor(
    private readonly database: Database,
    private readonly choices: ChoiceStore,
  ) {}

  async choose(customerId: string, { channels, expected }: InputOf<typeof chooseOwnChannels>['body']): Promise<void> {
    await this.database.transaction(async (tx) => {
      await tx.lock(`choice ${customerId}`);
      const held = await this.choices.find(tx, customerId);
      if (held.line === null && !channels.includes('email')) throw new ConflictError(phrase('line-not-linked'));
      refuseIfChanged(expected, {
        channels: {
          name: { en: 'the choice of channels', ja: 'お知らせの受け取り方' },
          now: held.channels,
          inWords: (chosen) =>
            joinWordings(
              chosen.map((each) => CHANNEL_NAMES[each]),
              { en: ' and ', ja: 'と' },
            ),
        },
      });
      await this.choices.choose(tx, customerId, channels);
    });
  }
}
