import { Injectable } from '@nestjs/common';
import type { LineEvent } from '#contracts';
import { Database } from '#database';
import { Clock } from '#service-kit';
import { Accepting } from '../accepting/accepting';
import { wordsOf } from '../accepting/invitation-words';
import { ToldCallStore } from '../accepting/told-call.store';
import { Brands } from '../branding/brands';
import { throughPortal } from '../branding/portal';
import { CHAT_WORDS, LINK_BUTTON, requestIn } from './chat-words';
import { LineApi, type LineMessage } from './line-api';
import { LineLinkStore } from './line-link.store';
import { acceptButton, card, plain, readAcceptance } from './line-messages';

const LINKING_PAGE = '/me/line/link';

/** Acts on what a user does in the chat, and answers. Whatever else is written there is for the retailer's own staff. */
@Injectable()
export class Chat {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly line: LineApi,
    private readonly links: LineLinkStore,
    private readonly brands: Brands,
    private readonly calls: ToldCallStore,
    private readonly accepting: Accepting,
  ) {}

  /** Any event may come twice. */
  async follow(event: LineEvent): Promise<void> {
    const { source, replyToken } = event;
    // In a group, a link's button would be anyone's.
    if (source?.type !== 'user' || source.userId === undefined) return;
    const answer = await this.actOn(event, source.userId);
    if (answer.length > 0 && replyToken !== undefined) await this.line.reply(replyToken, answer);
  }

  private async actOn({ type, timestamp, message, postback, link }: LineEvent, userId: string): Promise<LineMessage[]> {
    const at = new Date(timestamp);
    if (type === 'follow' || type === 'unfollow') {
      await this.links.markBlocked(this.database, userId, type === 'unfollow', at);
      if (type === 'unfollow') return [];
      const isLinked = (await this.links.customersOf(this.database, userId)).length > 0;
      return isLinked ? [plain(CHAT_WORDS.stillLinked)] : this.offerLink(userId);
    }
    if (type === 'accountLink' && link?.result === 'ok') {
      const isLinked = await this.links.link(this.database, link.nonce, userId, at, await this.clock.now());
      return [plain(isLinked ? CHAT_WORDS.linked : CHAT_WORDS.notLinked)];
    }
    const tap = postback && readAcceptance(postback.data);
    if (tap !== undefined) return this.accept(userId, tap.eventKey, tap.revision);

    const request = requestIn(postback?.data ?? message?.text ?? '');
    if (request === 'link') return this.offerLink(userId);
    if (request === undefined) return [];
    await this.links.unlink(this.database, userId, at);
    const isLinked = (await this.links.customersOf(this.database, userId)).length > 0;
    return [plain(isLinked ? CHAT_WORDS.stillLinked : CHAT_WORDS.unlinked)];
  }

  private async offerLink(userId: string): Promise<LineMessage[]> {
    const brand = (await this.brands.inForce())(null);
    const linkToken = brand?.portalUrl && (await this.line.issueLinkToken(userId));
    const uri = linkToken && throughPortal(brand, `${LINKING_PAGE}?${new URLSearchParams({ linkToken }).toString()}`);
    return [uri ? card(CHAT_WORDS.offer, [{ type: 'uri', label: LINK_BUTTON, uri }]) : plain(CHAT_WORDS.cannotLink)];
  }

  /** For all of the user's sites that were called. */
  private async accept(userId: string, eventKey: number, revision: number): Promise<LineMessage[]> {
    const customerIds = await this.links.customersOf(this.database, userId);
    const [first, ...others] = await this.calls.listOf(this.database, customerIds, eventKey);
    if (first === undefined) return [plain(CHAT_WORDS.notCalled)];

    const invitation = await this.accepting.accept([first, ...others], revision, 'line');
    const { headline, details, asks } = wordsOf(invitation, first.language);
    if (!asks) return [plain([headline, ...details].join('\n'))];
    return [
      plain(details.join('\n')),
      card(headline, [acceptButton(eventKey, invitation.event.revision, first.language)]),
    ];
  }
}
