import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { useChange } from '../api/queries';
import { t } from '../words/language';
import { Failure } from './failure';
import type { Entries } from './form/entries';
import { Form } from './form/form';

interface ActionProps {
  /** Of its button, and of the one that confirms. */
  readonly label: string;
  readonly question: string;
  readonly look?: 'primary' | 'danger';
  readonly run: (entries: Entries) => Promise<unknown>;
  /** What will happen, and any fields. */
  readonly children?: ReactNode;
}

/** A change that is asked about first. A refusal shows in the dialog, and what was entered stays. */
export function Action(props: ActionProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" className={props.look} onClick={() => setIsOpen(true)}>
        {props.label}
      </button>
      {isOpen && <Confirmation {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}

function Confirmation({
  label,
  question,
  look = 'primary',
  run,
  children,
  onClose,
}: ActionProps & { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const change = useChange(run);
  const close = (): void => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <Form onSubmit={(entries) => change.mutate(entries, { onSuccess: close })}>
        <h2 id={titleId}>{question}</h2>
        {children}
        <Failure error={change.error} />
        <div className="actions">
          <button type="button" onClick={close}>
            {t('戻る', 'Back')}
          </button>
          <button className={`${look} solid`} disabled={change.isPending}>
            {label}
          </button>
        </div>
      </Form>
    </dialog>
  );
}
