import type { ReactNode } from 'react';
import { SelectField } from '../ui/form/fields';
import { useChoice } from '../ui/routing';
import { t } from '../words/language';
import { type Program, useSession } from './session';

const KEY = 'setsuden.program';

/** The program that a page is about, and the field to choose another. The last choice follows the user from page to page. */
export function useProgramChoice(programs: readonly Program[]): [programId: string, field: ReactNode] {
  const session = useSession();
  const fallback = programs.find(({ id }) => id === localStorage.getItem(KEY)) ?? programs[0];
  const [programId, choose] = useChoice('program', fallback?.id ?? '');
  const field = (
    <SelectField
      label={t('プログラム', 'Program')}
      options={programs.map(({ id }) => [id, session.nameOf(id)])}
      value={programId}
      onChange={({ target }) => {
        localStorage.setItem(KEY, target.value);
        choose(target.value);
      }}
    />
  );
  return [programId, field];
}
