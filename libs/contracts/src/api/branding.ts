import { z } from 'zod';
import { languageSchema, programIdSchema } from '#domain';
import { zodMessage } from '#i18n';
import { atMost, emailSchema, instantSchema } from '../fields';
import { phrase } from '../phrases';
import { expectedSchema } from './expected';
import { type Route } from './route';

/** Some 100 kB of picture. */
const MOST_LOGO_CHARACTERS = 140_000;
/** WCAG's, for text. */
const LEAST_CONTRAST = 4.5;

function contrastWithWhite(colour: string): number {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => {
    const level = parseInt(colour.slice(at, at + 2), 16) / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
}

const line = z
  .string()
  .trim()
  .min(1)
  .max(100)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, zodMessage(phrase('action-has-line-break')));
const contact = z.string().trim().max(500);

const brandSchema = z.strictObject({
  name: z.strictObject({ ja: line, en: line }),
  contact: z
    .strictObject({ ja: contact, en: contact })
    .describe('How to reach the retailer: a phone, its hours, a web site.'),
  replyTo: emailSchema.nullable().default(null).describe('Where an answer to a mail goes.'),
  portalUrl: z
    .url({ protocol: /^https?$/, error: zodMessage(phrase('expected-web-address')) })
    .max(...atMost(300))
    .nullable()
    .default(null)
    .describe(
      "Where a notice's link leads, with its page in `?next=`. The portal signs the member in, and sends them on.",
    ),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, { abort: true, error: zodMessage(phrase('expected-colour')) })
    .refine((colour) => contrastWithWhite(colour) >= LEAST_CONTRAST, zodMessage(phrase('colour-too-light')))
    .nullable()
    .default(null),
  logo: z
    .string()
    .max(MOST_LOGO_CHARACTERS, { abort: true, error: zodMessage(phrase('logo-too-large')) })
    .regex(
      /^data:image\/(png;base64,iVBORw0KGg|jpeg;base64,\/9j\/)[A-Za-z0-9+/]+=*$/,
      zodMessage(phrase('expected-logo')),
    )
    .nullable()
    .default(null)
    .describe('A PNG or JPEG of up to 100 kB, as a `data:` URL.'),
});
export type Brand = z.infer<typeof brandSchema>;

const scopedBrandSchema = z.object({
  ...brandSchema.shape,
  programId: programIdSchema.nullable().describe('Null for all programs that have none of their own.'),
  revision: z.int(),
});
export type ScopedBrand = z.infer<typeof scopedBrandSchema>;

export const listBrands = {
  method: 'GET',
  path: '/v1/brands',
  owner: 'notification',
  roles: ['operator', 'support', 'auditor', 'member'],
  summary: "Read the name, logo, colour and contact details that members' pages and mails carry",
  response: z.object({ items: z.array(scopedBrandSchema) }),
} satisfies Route;

export const getLogo = {
  method: 'GET',
  path: '/v1/brands/logo',
  owner: 'notification',
  roles: 'anyone',
  summary: 'Get the logo that mails show',
  query: z.strictObject({ programId: programIdSchema.optional() }),
  answersWith: 'image/*',
  response: z.string(),
} satisfies Route;

export const setBrand = {
  method: 'PUT',
  path: '/v1/brands',
  owner: 'notification',
  roles: [],
  summary: "Set the retailer's brand, or one program's",
  body: z.strictObject({
    programId: scopedBrandSchema.shape.programId.default(null),
    ...brandSchema.shape,
    expected: expectedSchema({ revision: z.int().min(0).describe('0 where there is none.') }),
  }),
  response: scopedBrandSchema,
} satisfies Route;

export const removeBrand = {
  method: 'DELETE',
  path: '/v1/brands/:programId',
  owner: 'notification',
  roles: [],
  summary: "Remove a program's own brand, so that the retailer's holds again",
  params: z.object({ programId: programIdSchema }),
  response: listBrands.response,
} satisfies Route;

const mailStateSchema = z.object({
  from: z.string().nullable().describe('Null where no SMTP server is set, and mail is only kept.'),
  testedAt: instantSchema.nullable().describe('When the server last took a test mail.'),
});
export type MailState = z.infer<typeof mailStateSchema>;

export const getMailState = {
  method: 'GET',
  path: '/v1/mail',
  owner: 'notification',
  roles: ['operator', 'auditor'],
  summary: 'See whether mail is set up',
  response: mailStateSchema,
} satisfies Route;

export const sendTestMail = {
  method: 'POST',
  path: '/v1/mail/tests',
  owner: 'notification',
  roles: [],
  summary: 'Send a test mail at once',
  description: 'If the server does not take it, the refusal gives its answer.',
  body: z.strictObject({ to: emailSchema, language: languageSchema.default('ja') }),
  response: mailStateSchema,
} satisfies Route;
