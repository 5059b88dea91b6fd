import type { ReactNode } from 'react';
import { FileChanged, isChanged } from '../api/problem';
import { useChange } from '../api/queries';
import { t } from '../words/language';
import { Failure } from './failure';
import type { Entries } from './form/entries';
import { FileField } from './form/fields';
import { Form } from './form/form';

interface FileTrialProps<Tried, Taken> {
  readonly tryOut: (file: File, entries: Entries) => Promise<Tried>;
  readonly take: (file: File, entries: Entries, tried: Tried) => Promise<Taken>;
  readonly showTried: (tried: Tried) => ReactNode;
  readonly showTaken: (taken: Taken) => ReactNode;
  readonly mayBeTaken?: (tried: Tried) => boolean;
  /** Fields beside the file's. */
  readonly children?: ReactNode;
}

/** A file is tried first, and only what was tried can be taken. */
export function FileTrial<Tried, Taken>(props: FileTrialProps<Tried, Taken>): ReactNode {
  const { tryOut, take, showTried, showTaken, mayBeTaken = () => true, children } = props;
  const trial = useChange((entries: Entries) => tryOut(entries.file('file'), entries));
  const taking = useChange(([entries, tried]: [Entries, Tried]) => take(entries.file('file'), entries, tried));
  const isBusy = trial.isPending || taking.isPending;
  const isOutdated = isChanged(taking.error) || taking.error instanceof FileChanged;
  const isTried = trial.isSuccess && !isOutdated && !taking.isSuccess;

  function forget(): void {
    trial.reset();
    taking.reset();
  }
  function submit(entries: Entries): void {
    taking.reset();
    trial.mutate(entries);
  }
  return (
    <>
      <Form onChange={forget} onSubmit={submit}>
        <fieldset disabled={isBusy}>
          <div className="filters">
            <FileField
              name="file"
              answersFor={{ paths: ['fileName'], statuses: [413, 415, 422] }}
              label={t('ファイル', 'File')}
              required
            />
            {children}
            <button className={isTried ? undefined : 'primary'}>{t('内容を確認', 'Check the file')}</button>
          </div>
        </fieldset>
        {isBusy && <progress aria-label={t('確認中', 'Checking')} />}
        <Failure error={trial.error ?? taking.error} />
      </Form>
      {isTried && (
        <>
          {showTried(trial.data)}
          <div className="actions">
            <button
              type="button"
              className="primary"
              disabled={isBusy || !mayBeTaken(trial.data)}
              onClick={() => taking.mutate([trial.variables, trial.data])}
            >
              {t('取り込む', 'Upload')}
            </button>
          </div>
        </>
      )}
      {taking.isSuccess && showTaken(taking.data)}
    </>
  );
}
