import { Controller } from '@nestjs/common';
import Mustache from 'mustache';
import { acceptByLink, type InputOf, showAcceptancePage } from '#contracts';
import { AnswersAtOnce, found, Input, plainPage, Serves } from '#service-kit';
import { Brands } from '../branding/brands';
import { lookOf } from '../branding/look';
import { LINK_LABELS } from '../notices/link-labels';
import { phrase } from '../phrases';
import { AcceptanceTokens } from './acceptance-tokens';
import { Accepting, type Invitation } from './accepting';
import { wordsOf } from './invitation-words';
import type { ToldCall } from './told-call.store';

const TITLE = { ja: '参加表明', en: 'Accepting an event' };

/** A link can be passed on, so its page names no person, contract or site. */
const PAGE = plainPage(`
{{#look.name}}<p style="border-bottom: 3px solid {{look.colour}}; padding-bottom: .5rem">{{#look.logo}}<img src="{{.}}" alt="" height="32" style="vertical-align: middle"> {{/look.logo}}<b>{{.}}</b></p>{{/look.name}}
<h1>{{headline}}</h1>
<p>{{#details}}{{.}}<br>{{/details}}</p>
{{#asks}}<form method="post" action="?revision={{revision}}"><button style="width: 100%; padding: .9rem; border: 0; border-radius: 6px; background: {{look.colour}}; color: #fff; font-weight: bold">{{button}}</button></form>{{/asks}}
<p><small>{{#look.contact}}{{.}}<br>{{/look.contact}}</small></p>
`);

@Controller()
export class AcceptancePageController {
  constructor(
    private readonly tokens: AcceptanceTokens,
    private readonly accepting: Accepting,
    private readonly brands: Brands,
  ) {}

  @Serves(showAcceptancePage)
  async show(@Input() { token }: InputOf<typeof showAcceptancePage>): Promise<string> {
    const call = await this.callOf(token);
    return this.pageOf(call, await this.accepting.look([call]));
  }

  @Serves(acceptByLink)
  @AnswersAtOnce()
  async accept(@Input() { token, revision }: InputOf<typeof acceptByLink>): Promise<string> {
    const call = await this.callOf(token);
    return this.pageOf(call, await this.accepting.accept([call], revision, 'email'));
  }

  private async callOf(token: string): Promise<ToldCall> {
    return found(await this.tokens.callOf(token), phrase('unsubscribe-link-unknown'));
  }

  private async pageOf({ language }: ToldCall, invitation: Invitation): Promise<string> {
    const { programId, revision } = invitation.event;
    return Mustache.render(PAGE, {
      ...wordsOf(invitation, language),
      language,
      revision,
      title: TITLE[language],
      button: LINK_LABELS.accept[language],
      look: lookOf((await this.brands.inForce())(programId), language, ''),
    });
  }
}
