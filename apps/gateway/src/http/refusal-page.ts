import type { FastifyReply, FastifyRequest } from 'fastify';
import Mustache from 'mustache';
import Negotiator from 'negotiator';
import { PROBLEM_MEDIA_TYPE, type ProblemDocument } from '#contracts';
import { languageOf, plainPage } from '#service-kit';
import { routeOf } from './request';

const HTML = 'text/html';
const BACK = { en: 'Back to the sign-in', ja: 'サインイン画面に戻る' };

const PAGE = plainPage(`
<h1>{{title}}</h1>
{{#reasons}}<p>{{.}}</p>{{/reasons}}
{{#back}}<p><a href="/">{{.}}</a></p>{{/back}}
`);

/** Whether a person's browser has come to a route that is made for one: a step of a sign-in, or a mail's link. */
export function wantsPage(request: FastifyRequest): boolean {
  const isForPeople = isSignIn(request) || routeOf(request)?.answersWith === HTML;
  return isForPeople && new Negotiator(request).mediaType([PROBLEM_MEDIA_TYPE, 'application/json', HTML]) === HTML;
}

/** Sets the reply's status and headers, and gives its body. */
export function refusalPage(reply: FastifyReply, { status, title, detail, errors }: ProblemDocument): string {
  // During an upgrade, a service of release 0.1 may list none.
  const reasons = errors?.map(({ reason }) => reason) ?? [detail];
  const language = languageOf(reply.request);
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  void reply
    .status(status)
    .type(`${HTML}; charset=utf-8`)
    .headers({ 'content-language': language, vary: 'accept, accept-language' });
  return Mustache.render(PAGE, { language, title, reasons, back: isSignIn(reply.request) && BACK[language] });
}

function isSignIn(request: FastifyRequest): boolean {
  return routeOf(request)?.status === 303;
}
