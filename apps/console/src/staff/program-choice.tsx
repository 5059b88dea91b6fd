import { type ReactNode, useState } from 'react';
import { useApi } from '../api/queries';
import { SelectField } from '../ui/form/fields';
import { useChoice } from '../ui/routing';
import { t } from '../words/language';
import { firstChoice, inOrderOfUse, type Phase } from './program-phases';
import { type Program, useSession } from './session';

const KEY = 'setsuden.program';

/** The program that a page is about, and the field to choose another. The last choice follows the user from page to page. */
export function useProgramChoice(programs: readonly Program[]): [programId: string, field: ReactNode] {
  const session = useSession();
  const { data } = useApi('listPrograms', {}, { enabled: session.may('listPrograms') });
  const choices = inOrderOfUse(programs, data?.endsOn ?? {}, session.today);
  // Read once, or a choice in another tab would change this page's program unseen.
  const [lastChosen] = useState(() => localStorage.getItem(KEY));
  const [programId, choose] = useChoice('program', firstChoice(choices, lastChosen) ?? '');
  const marks: Record<Phase, string> = {
    running: '',
    coming: t('（開始前）', ' (not started)'),
    ended: t('（終了）', ' (ended)'),
  };
  const field = (
    <SelectField
      label={t('プログラム', 'Program')}
      options={choices.map(({ id, phase }) => [id, session.nameOf(id) + marks[phase]])}
      value={programId}
      onChange={({ target }) => {
        localStorage.setItem(KEY, target.value);
        choose(target.value);
      }}
    />
  );
  return [programId, field];
}

/** For a setting that holds for all programs, or for one. */
export function useScopeChoice(): [programId: string | undefined, field: ReactNode] {
  const session = useSession();
  const [programId, choose] = useChoice('for', '');
  const field = (
    <SelectField
      label={t('対象', 'For')}
      options={[
        ['', t('すべてのプログラム', 'All programs')],
        ...session.programs.map(({ id }) => [id, session.nameOf(id)] as const),
      ]}
      value={programId}
      onChange={({ target }) => choose(target.value)}
    />
  );
  return [programId || undefined, field];
}
