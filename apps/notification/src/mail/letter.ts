import Mustache from 'mustache';
import type { ScopedBrand, TemplateText } from '#contracts';
import type { Language } from '#i18n';
import { lookOf } from '../branding/look';

export interface Link {
  readonly label: string;
  readonly url: string;
}

export interface Letter extends TemplateText {
  readonly html?: string;
  readonly senderName?: string;
  readonly replyTo?: string;
}

interface Stationery {
  readonly brand: ScopedBrand | undefined;
  readonly language: Language;
  /** The gateway's. */
  readonly origin: string;
  /** The first becomes a button. */
  readonly links?: readonly Link[];
  readonly unsubscribe?: Link;
}

/** Mail programs drop style sheets, and some drop `white-space`. */
const HTML = `<!doctype html><html lang="{{language}}"><meta name="viewport" content="width=device-width">
<div style="max-width:34em;margin:auto;font:16px/1.7 sans-serif;overflow-wrap:anywhere">
{{#look.name}}<p style="border-bottom:3px solid {{look.colour}};padding:8px 0">{{#look.logo}}<img src="{{.}}" alt="" height="32" style="vertical-align:middle"> {{/look.logo}}<b>{{.}}</b></p>{{/look.name}}
<p>{{#lines}}{{.}}<br>{{/lines}}</p>
{{#button}}<p><a href="{{url}}" style="display:inline-block;padding:12px 24px;border-radius:6px;background:{{look.colour}};color:#fff;font-weight:bold;text-decoration:none">{{label}}</a></p>{{/button}}
{{#others}}<p><a href="{{url}}">{{label}}</a></p>{{/others}}
<p style="border-top:1px solid #ccc;padding-top:8px;font-size:13px">{{#signature}}{{.}}<br>{{/signature}}{{#unsubscribe}}<a href="{{url}}">{{label}}</a>{{/unsubscribe}}</p>
</div></html>`;

/** As text and as HTML, with the retailer as its sender, and below the text its name and its contact details. */
export function letterOf({ subject, text }: TemplateText, stationery: Stationery): Letter {
  const { brand, language, origin, links = [], unsubscribe } = stationery;
  const look = lookOf(brand, language, origin);
  const signature = look.name === undefined ? [] : [look.name, ...look.contact];
  const footer = unsubscribe ? [...signature, `${unsubscribe.label}: ${unsubscribe.url}`] : signature;
  const [button, ...others] = links;
  const lines = text.trimEnd().split(/\r?\n/);
  return {
    subject,
    text: [
      text,
      ...links.map(({ label, url }) => `${label}:\n${url}\n`),
      ...(footer.length === 0 ? [] : [`-- \n${footer.join('\n')}\n`]),
    ].join('\n'),
    html: Mustache.render(HTML, { language, look, lines, button, others, signature, unsubscribe }, {}, { escape }),
    senderName: look.name,
    replyTo: brand?.replyTo ?? undefined,
  };
}

/** Mustache also escapes `/` and `=`, which would leave a link unreadable to a filter that does not decode HTML. */
function escape(text: string): string {
  return Mustache.escape(text).replaceAll('&#x2F;', '/').replaceAll('&#x3D;', '=');
}
