import { Fragment, type ReactNode } from 'react';
import { useChoice } from './routing';

export type Tab = readonly [name: string, label: string, content: ReactNode];

/** The parts of one record's page. One that is false is left out. */
export function Tabs({ of }: { of: readonly (Tab | false)[] }): ReactNode {
  const tabs = of.filter((tab) => tab !== false);
  const [chosen, choose] = useChoice('tab', '');
  const [shown, , content] = tabs.find(([name]) => name === chosen) ?? tabs[0] ?? [];
  return (
    <>
      <div className="tabs">
        {tabs.map(([name, label]) => (
          <button key={name} type="button" aria-pressed={name === shown} onClick={() => choose(name)}>
            {label}
          </button>
        ))}
      </div>
      <Fragment key={shown}>{content}</Fragment>
    </>
  );
}
