import type { UseMutationResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { isChanged } from '../api/problem';
import { t } from '../words/language';
import { ShowNewest } from './action';
import { Failure } from './failure';
import { Callout } from './figures';
import type { Entries } from './form/entries';

/** The foot of a form of settings: how the saving went, and its button for those who may. */
export function Saving({
  of: saving,
  may,
}: {
  of: UseMutationResult<unknown, Error, Entries>;
  may: boolean;
}): ReactNode {
  return (
    <>
      <Failure error={saving.error} />
      {saving.isSuccess && <Callout tone="good">{t('保存しました。', 'It is saved.')}</Callout>}
      {may && (
        <div className="actions">
          {isChanged(saving.error) ? (
            <ShowNewest onShown={saving.reset} />
          ) : (
            <button className="primary" disabled={saving.isPending}>
              {t('保存', 'Save')}
            </button>
          )}
        </div>
      )}
    </>
  );
}
