import type { ChangeEvent, ReactNode } from 'react';
import { Checkbox, Checkboxes, SelectField, TextField } from '../../../ui/form/fields';
import { t } from '../../../words/language';
import {
  blankOf,
  type Fields,
  formOf,
  isTyped,
  retagged,
  type Schema,
  tagOf,
  tagsOf,
  unlessNull,
  valuesOf,
} from './schema';
import { hintFor, labelFor, nameOfValue } from './words';

interface PartProps {
  readonly schema: Schema;
  /** As a refusal names it, so that the fault shows here. */
  readonly path: string;
  readonly value: unknown;
  readonly onChange: (value: unknown) => void;
  /** What stands for "none", where the part may be left out. */
  readonly none?: { readonly value: null | undefined };
  /** Its heading is already shown. */
  readonly isBare?: boolean;
}

const DATES = /(^|\.)(from|through|tookPartBy)$/;

/** The controls for any part of a document, by its schema alone. */
export function SchemaField(props: PartProps): ReactNode {
  const { schema, path, value, onChange, none } = props;
  const inner = unlessNull(schema);
  if (inner) return <SchemaField {...props} schema={inner} none={none ?? { value: null }} />;

  const wording = { name: path, label: labelFor(path), hint: hintFor(path) };
  if (schema.const !== undefined) return null;
  if (schema.type === 'boolean') {
    return <Checkbox {...wording} checked={value === true} onChange={({ target }) => onChange(target.checked)} />;
  }
  if (schema.enum) {
    return (
      <SelectField
        {...wording}
        options={[...(none ? [['', t('指定しない', 'Not set')] as const] : []), ...optionsFor(path, schema.enum)]}
        value={(value as string | null) ?? ''}
        onChange={({ target }) => onChange(target.value || none?.value)}
      />
    );
  }
  if (isTyped(schema) || (schema.items && isTyped(schema.items))) {
    const isList = schema.items !== undefined;
    const blank = [
      none && t('空欄可。', 'May be blank. '),
      isList && t('複数はカンマで区切ります。', 'Separate with commas. '),
    ];
    return (
      <TextField
        {...wording}
        hint={[wording.hint, ...blank].filter(Boolean).join(t('', ' ')) || undefined}
        type={schema.pattern === undefined && DATES.test(path) ? 'date' : 'text'}
        inputMode={schema.type === 'integer' ? 'numeric' : undefined}
        required={!none && !isList}
        value={Array.isArray(value) ? value.join(', ') : String((value as string | number | null) ?? '')}
        onChange={({ target }) => onChange(target.value === '' && none ? none.value : target.value)}
      />
    );
  }
  if (schema.items?.enum) return <Several {...props} values={schema.items.enum} />;
  return <Group {...props} />;
}

function optionsFor(path: string, values: readonly string[]): [string, string][] {
  return values.map((value) => [value, nameOfValue(path, value)]);
}

/** One that may be left out has a switch, since that is not the same as choosing none. */
function Several({
  schema,
  path,
  value,
  onChange,
  none,
  values,
}: PartProps & { values: readonly string[] }): ReactNode {
  const chosen = (value ?? []) as string[];
  function toggle({ target }: ChangeEvent<HTMLElement>): void {
    const { checked, value: toggled } = target as HTMLInputElement;
    onChange(checked ? [...chosen, toggled] : chosen.filter((each) => each !== toggled));
  }
  return (
    <div className="whole">
      {none && (
        <Checkbox
          label={t(`${labelFor(path)}を指定する`, `Choose: ${labelFor(path)}`)}
          hint={hintFor(path)}
          checked={value !== none.value}
          onChange={({ target }) => onChange(target.checked ? (schema.examples?.[0] ?? []) : none.value)}
        />
      )}
      {(!none || value !== none.value) && (
        <div onChange={toggle}>
          <Checkboxes
            name={path}
            label={labelFor(path)}
            hint={none ? undefined : hintFor(path)}
            options={optionsFor(path, values)}
            chosen={chosen}
          />
        </div>
      )}
    </div>
  );
}

/** An object, a union or a list of them. One that may be left out has a switch. */
function Group(props: PartProps): ReactNode {
  const { schema, path, value, onChange, none, isBare } = props;
  const isSwitched = none !== undefined && schema.type !== 'array';
  const isThere = !isSwitched || (value !== null && value !== undefined);
  const [label, hint] = [labelFor(path), hintFor(path)];
  return (
    <fieldset className={isBare ? 'part bare' : 'part'} aria-label={label}>
      {isSwitched ? (
        <Checkbox
          label={isBare ? t('この項目を使う', 'Use this section') : label}
          hint={hint}
          checked={isThere}
          onChange={({ target }) => onChange(target.checked ? blankOf(schema) : none.value)}
        />
      ) : (
        <>
          {!isBare && <strong>{label}</strong>}
          {hint && <small>{hint}</small>}
        </>
      )}
      {isThere && (schema.type === 'array' ? <Items {...props} /> : <Parts {...props} />)}
    </fieldset>
  );
}

function Items({ schema: { items = {}, maxItems = Infinity }, path, value, onChange, none }: PartProps): ReactNode {
  const list = (value ?? []) as unknown[];
  const change = (next: unknown[]): void => onChange(next.length === 0 && none ? none.value : next);
  return (
    <>
      {list.map((item, index) => (
        // A removal moves the items up, and their checkboxes must not stay behind.
        <div
          key={`${list.length} ${index}`}
          className="item"
          role="group"
          aria-label={`${labelFor(path)} ${index + 1}`}
        >
          <Parts
            schema={items}
            path={`${path}[${index}]`}
            value={item}
            onChange={(next) => change(list.with(index, next))}
          />
          <button type="button" className="quiet" onClick={() => change(list.toSpliced(index, 1))}>
            {t('削除', 'Remove')}
          </button>
        </div>
      ))}
      {list.length < maxItems && (
        <button type="button" onClick={() => change([...list, blankOf(items)])}>
          {t(`${labelFor(path)}を追加`, `Add to: ${labelFor(path)}`)}
        </button>
      )}
    </>
  );
}

function Parts({ schema, path, value, onChange }: PartProps): ReactNode {
  const { oneOf, anyOf } = schema;
  if (anyOf) {
    // One fixed value, or else an object.
    const [fixed = {}, other = {}] = anyOf;
    const isFixed = valuesOf(fixed).includes(value);
    return (
      <>
        <Checkbox
          label={nameOfValue(path, String(fixed.const))}
          checked={isFixed}
          onChange={() => onChange(blankOf(isFixed ? other : fixed))}
        />
        {!isFixed && <Parts schema={other} path={path} value={value} onChange={onChange} />}
      </>
    );
  }
  const fields = value as Fields;
  const tag = oneOf && tagOf(oneOf);
  const form = oneOf ? formOf(oneOf, fields) : schema;
  return (
    <div className="parts">
      {oneOf && tag && (
        <SelectField
          name={`${path}.${tag}`}
          label={labelFor(`${path}.${tag}`)}
          options={optionsFor(`${path}.${tag}`, tagsOf(oneOf))}
          value={String(fields[tag])}
          onChange={({ target }) => onChange(retagged(oneOf, fields, target.value))}
        />
      )}
      {Object.keys(form.properties ?? {})
        .filter((name) => name !== tag)
        .map((name) => (
          <Property
            key={`${String(tag && fields[tag])} ${name}`}
            of={form}
            name={name}
            within={path}
            fields={fields}
            onChange={onChange}
          />
        ))}
    </div>
  );
}

interface PropertyProps extends Pick<PartProps, 'onChange' | 'isBare'> {
  readonly of: Schema;
  readonly name: string;
  readonly within: string;
  readonly fields: Fields;
}

export function Property({ of, name, within, fields, onChange, isBare }: PropertyProps): ReactNode {
  return (
    <SchemaField
      schema={of.properties?.[name] ?? {}}
      path={within === '' ? name : `${within}.${name}`}
      value={fields[name]}
      none={of.required?.includes(name) ? undefined : { value: undefined }}
      isBare={isBare}
      onChange={(next) => onChange({ ...fields, [name]: next })}
    />
  );
}
