import type { SendMailOptions } from 'nodemailer';
import { wrap } from 'nodemailer/lib/base64';
import MimeNode, { type MimeNodeHeaders } from 'nodemailer/lib/mime-node';

export interface Body {
  readonly text: string;
  readonly html?: string;
  readonly calendar?: string;
}

/**
 * Nodemailer encodes the headers. Left to build and stream the parts too, it sends half as many mails a second.
 * The boundaries can be fixed, since base64 has no hyphen.
 */
export function compose(headers: MimeNodeHeaders, { text, html, calendar }: Body): SendMailOptions {
  const head = new MimeNode('multipart/mixed; boundary=mixed', { baseBoundary: 'mixed', textEncoding: 'B' }).setHeader(
    headers,
  );
  const versions = [part('text/plain', text), ...(html === undefined ? [] : [part('text/html', html)])];
  const parts = [`Content-Type: multipart/alternative; boundary=versions\r\n\r\n${between('versions', versions)}`];
  if (calendar !== undefined) {
    parts.push(
      `Content-Disposition: attachment; filename=event.ics\r\n${part('text/calendar; method=PUBLISH', calendar)}`,
    );
  }
  return {
    envelope: head.getEnvelope(),
    raw: Buffer.from(`${head.buildHeaders()}\r\n\r\n${between('mixed', parts)}\r\n`),
  };
}

function part(type: string, content: string): string {
  const encoded = wrap(Buffer.from(content).toString('base64'), 76);
  return `Content-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: base64\r\n\r\n${encoded}`;
}

function between(boundary: string, parts: readonly string[]): string {
  return `${parts.map((each) => `--${boundary}\r\n${each}\r\n`).join('')}--${boundary}--`;
}
