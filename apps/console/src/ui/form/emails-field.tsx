import type { ReactNode } from 'react';
import { t } from '../../words/language';
import { TextArea } from './fields';

/** Read it with `Entries.list`. */
export function EmailsField(props: { hint: string; defaultValue?: string; required?: boolean }): ReactNode {
  return (
    <TextArea
      name="emails"
      rows={2}
      isList
      spellCheck={false}
      answersFor={{ rules: ['addresses'] }}
      label={t('メールアドレス（1行に1件）', 'E-mail addresses, one on a line')}
      {...props}
    />
  );
}
