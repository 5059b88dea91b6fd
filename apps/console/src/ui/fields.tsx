import { type ComponentProps, type ReactNode, type SubmitEvent, useId } from 'react';
import { t } from '../words/language';

interface Labelled {
  readonly label: string;
  readonly hint?: string;
}

type Options = readonly (readonly [value: string, label: string])[];

function Field({
  label,
  hint,
  control,
}: Labelled & { control: (links: { id: string; 'aria-describedby'?: string }) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return <Field label={label} hint={hint} control={(links) => <input autoComplete="off" {...links} {...input} />} />;
}

export function TextArea({ label, hint, ...area }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return <Field label={label} hint={hint} control={(links) => <textarea rows={3} {...links} {...area} />} />;
}

export function ReasonField({ label = t('理由', 'Reason'), hint }: Partial<Labelled>): ReactNode {
  return <TextArea name="reason" label={label} hint={hint} required maxLength={1000} />;
}

export function SelectField({
  label,
  hint,
  options,
  ...select
}: Labelled & { options: Options } & ComponentProps<'select'>): ReactNode {
  const choices = options.map(([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));
  return (
    <Field
      label={label}
      hint={hint}
      control={(links) => (
        <select {...links} {...select}>
          {choices}
        </select>
      )}
    />
  );
}

export function Checkbox({ label, ...input }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

export function Checkboxes({ label, hint, name, options }: Labelled & { name: string; options: Options }): ReactNode {
  return (
    <fieldset className="choices">
      <legend>{label}</legend>
      {options.map(([value, text]) => (
        <Checkbox key={value} name={name} value={value} label={text} />
      ))}
      {hint && <small>{hint}</small>}
    </fieldset>
  );
}

/** What was entered in a form, by the names of its fields. */
export class Entries {
  private readonly data: FormData;

  /** Keeps the browser from sending the form itself. */
  constructor(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    this.data = new FormData(event.currentTarget);
  }

  text(name: string): string {
    return this.all(name).join('');
  }

  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  /** With an input method on, digits come in full width. */
  code(name: string): string | undefined {
    return this.optional(name)?.normalize('NFKC');
  }

  has(name: string): boolean {
    return this.data.has(name);
  }

  /** Those that are not blank. */
  all(name: string): string[] {
    return this.data.getAll(name).flatMap((value) => (typeof value === 'string' && value.trim()) || []);
  }

  file(name: string): File {
    return this.data.get(name) as File;
  }
}
