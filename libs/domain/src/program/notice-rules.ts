import { z } from 'zod';
import { timeOfDay } from './figures';

/** A program says where each of these goes. */
export const ROUTED_KINDS = [
  'acceptance',
  'refusal',
  'withdrawal',
  'call',
  'amendment',
  'cancellation',
  'result',
  'statement',
  'objection',
  'bonus',
  'changed-terms',
  'program-end',
  'announcement',
] as const;
export const routedKindSchema = z.enum(ROUTED_KINDS);
export type RoutedKind = z.infer<typeof routedKindSchema>;

/** A reminder goes where its setting says. */
export const NOTICE_KINDS = [...ROUTED_KINDS, 'reminder'] as const;
export const noticeKindSchema = z.enum(NOTICE_KINDS);
export type NoticeKind = z.infer<typeof noticeKindSchema>;

export const DEFAULT_LINE_NOTICES: readonly RoutedKind[] = ['call', 'amendment', 'cancellation', 'result', 'statement'];

/** The channels that reach a person, and among which a member chooses. */
export const personalChannelSchema = z.enum(['email', 'line']);
export type PersonalChannel = z.infer<typeof personalChannelSchema>;

export const remindersSchema = z.strictObject({
  eveningBefore: timeOfDay.nullable().describe('The time on the day before an event. Null for none.'),
  minutesBefore: z.int().min(10).max(360).nullable().describe("Before an event's start. Null for none."),
  channels: z.array(personalChannelSchema).max(2).describe('Besides the inbox and the webhooks.'),
});
export type Reminders = z.infer<typeof remindersSchema>;
