import type { ReactNode } from 'react';
import { figure } from '../words/figures';
import { type Tone, type Vocabulary, wordFor } from '../words/vocabulary';

export function Badge<Value extends string>({
  words,
  value,
}: {
  words: Vocabulary<Value>;
  value: NoInfer<Value>;
}): ReactNode {
  const tone = value in words ? words[value][2] : undefined;
  return <span className={`badge ${tone ?? 'plain'}`}>{wordFor(words, value)}</span>;
}

type Fact = readonly [name: string, value: ReactNode, note?: ReactNode];

/** Those without a value are left out. As `stats`, they are a row of large figures. */
export function Facts({ of, as = 'facts' }: { of: readonly Fact[]; as?: 'facts' | 'stats' }): ReactNode {
  return (
    <dl className={as}>
      {of
        .filter(([, value]) => value !== undefined && value !== null && value !== false && value !== '')
        .map(([name, value, note]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {value}
              {note && <small>{note}</small>}
            </dd>
          </div>
        ))}
    </dl>
  );
}

export function Share({
  name,
  part,
  whole,
  note,
}: {
  name: string;
  part: number;
  whole: number;
  note?: string;
}): ReactNode {
  return (
    <div className="share">
      <span>{name}</span>
      <span>
        <strong>{figure(part)}</strong> / {figure(whole)}
      </span>
      <progress value={part} max={whole || 1} aria-label={name} />
      {note && <small>{note}</small>}
    </div>
  );
}

export function Callout({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`callout ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

/** A cell's main text, with a quieter line below it. */
export function Stacked({ below, children }: { below: ReactNode; children: ReactNode }): ReactNode {
  return (
    <span className="stacked">
      <span>{children}</span>
      {below && <small>{below}</small>}
    </span>
  );
}
