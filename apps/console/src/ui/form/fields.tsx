import { type ComponentProps, type MouseEvent, type ReactNode, useState } from 'react';
import { t } from '../../words/language';
import { useField } from './form-faults';
import type { Claim } from './placing';
import type { Constraints } from './validity';

interface Labelled extends Omit<Claim, 'id'>, Pick<Constraints, 'expects' | 'isList'> {
  readonly label: string;
  readonly hint?: string;
}

type Options = readonly (readonly [value: string, label: string])[];

interface Wiring<Attributes> {
  readonly label: string;
  /** For the control: those that were given, and what ties it to its label and its notes. */
  readonly attributes: Attributes & { id: string; 'aria-invalid'?: true; 'aria-describedby'?: string };
  /** What is wrong with it, and its hint. */
  readonly notes: ReactNode;
}

function useWiring<Props extends Labelled>(props: Props): Wiring<Omit<Props, Exclude<keyof Labelled, 'name'>>> {
  const { label, hint, answersFor, expects, isList, ...given } = props;
  const { id, messages } = useField({ name: props.name, answersFor }, { ...given, expects, isList });
  const isAtFault = messages.length > 0;
  const describers = [isAtFault && `${id}-faults`, hint && `${id}-hint`].filter(Boolean).join(' ');
  return {
    label,
    attributes: { ...given, id, 'aria-invalid': isAtFault || undefined, 'aria-describedby': describers || undefined },
    notes: (
      <>
        {isAtFault && (
          <div id={`${id}-faults`} className="faults bad" role="alert">
            {messages.map((message) => (
              <p key={message}>{message}</p>
            ))}
          </div>
        )}
        {hint && <small id={`${id}-hint`}>{hint}</small>}
      </>
    ),
  };
}

function Field({ label, attributes, notes, children }: Wiring<unknown> & { children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label htmlFor={attributes.id}>{label}</label>
      {children}
      {notes}
    </div>
  );
}

export function TextField(props: Labelled & ComponentProps<'input'>): ReactNode {
  const wiring = useWiring(props);
  return (
    <Field {...wiring}>
      <input autoComplete="off" {...wiring.attributes} />
    </Field>
  );
}

/** It takes full-width digits too, as an input method gives them. Read it with `Entries.code`. */
export function DecimalField(props: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <TextField
      inputMode="decimal"
      pattern="[0-9０-９]+([.．][0-9０-９]+)?"
      expects={t('12.5 のような数値を入力してください', 'Enter a number such as 12.5')}
      {...props}
    />
  );
}

/** Money, as people type it: with a sign or with commas. Read it with `Entries.sum`. */
export function SumField(props: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <TextField
      pattern="[\-−－]?([0-9０-９]+|[0-9０-９]{1,3}([,，][0-9０-９]{3})+)([.．][0-9０-９]+)?"
      expects={t('1,200 や -300 のような金額を入力してください', 'Enter a sum such as 1,200 or -300')}
      {...props}
    />
  );
}

/** The browser's control says "Choose File" in the browser's language, so it lies unseen over ours. */
export function FileField(props: Labelled & Omit<ComponentProps<'input'>, 'onChange'>): ReactNode {
  const wiring = useWiring({ ...props, type: 'file' });
  const [fileName, setFileName] = useState<string>();
  // Chosen again under the same name, a mended file would raise no event. So the old one is dropped first.
  function drop({ currentTarget: input }: MouseEvent<HTMLInputElement>): void {
    input.value = '';
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }
  return (
    <Field {...wiring}>
      <div className="file">
        <input
          {...wiring.attributes}
          title=""
          onClick={drop}
          onChange={({ target }) => setFileName(target.files?.[0]?.name)}
        />
        <span className="button" aria-hidden>
          {t('ファイルを選択', 'Choose a file')}
        </span>
        <span aria-hidden>{fileName ?? t('未選択', 'None is chosen')}</span>
      </div>
    </Field>
  );
}

export function TextArea(props: Labelled & ComponentProps<'textarea'>): ReactNode {
  const wiring = useWiring(props);
  return (
    <Field {...wiring}>
      <textarea rows={3} {...wiring.attributes} />
    </Field>
  );
}

export function ReasonField(props: Partial<Labelled> & { required?: boolean }): ReactNode {
  return <TextArea name="reason" label={t('理由', 'Reason')} required maxLength={1000} {...props} />;
}

export function SelectField({
  options,
  ...props
}: Labelled & { options: Options } & ComponentProps<'select'>): ReactNode {
  const wiring = useWiring(props);
  return (
    <Field {...wiring}>
      <select {...wiring.attributes}>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Checkbox(props: Labelled & ComponentProps<'input'>): ReactNode {
  const { label, attributes, notes } = useWiring({ ...props, type: 'checkbox' });
  return (
    <div className="field">
      <label className="checkbox">
        <input {...attributes} />
        {label}
      </label>
      {notes}
    </div>
  );
}

export function Checkboxes({
  options,
  chosen = [],
  ...props
}: Labelled & { name: string; options: Options; chosen?: readonly string[] }): ReactNode {
  const { label, attributes, notes } = useWiring(props);
  const { id, ...ofEach } = attributes;
  return (
    <fieldset id={id} className="choices">
      <legend>{label}</legend>
      {options.map(([value, text]) => (
        <label key={value} className="checkbox">
          <input type="checkbox" value={value} defaultChecked={chosen.includes(value)} {...ofEach} />
          {text}
        </label>
      ))}
      {notes}
    </fieldset>
  );
}
