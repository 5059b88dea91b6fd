import type { Item } from '../../api/client';
import type { Vocabulary } from '../../words/vocabulary';

export type Role = Item<'listApiKeys'>['roles'][number];

export const ROLES: Vocabulary<Role> = {
  admin: ['管理者', 'Admin'],
  operator: ['運営', 'Operator'],
  support: ['お客さま窓口', 'Support'],
  auditor: ['監査', 'Auditor'],
  'meter-data': ['30分値の連携', 'Meter data'],
  billing: ['請求の連携', 'Billing'],
  portal: ['会員サイト', 'Portal'],
};
