import { type ReactNode, useEffect, useState } from 'react';
import { call, type Item } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { Action, ShowNewest } from '../../ui/action';
import { Failure } from '../../ui/failure';
import { Badge } from '../../ui/figures';
import { Checkbox, SelectField, TextArea, TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { useChoice } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { LANGUAGES } from '../../words/shared-words';
import { optionsOf, type Vocabulary, wordFor } from '../../words/vocabulary';
import { useScopeChoice } from '../program-choice';
import { useSession } from '../session';
import { TEMPLATE_KINDS, VARIABLES } from './template-words';

type Template = Item<'listTemplates'>;

const SOURCES: Vocabulary<Template['source']> = {
  shipped: ['標準の文面', 'As shipped'],
  retailer: ['全プログラム共通の文面', 'Yours, for all programs', 'busy'],
  program: ['このプログラム専用の文面', 'For this program alone', 'busy'],
};

const PAUSE_MS = 500;

const isCase = (variable: string): boolean => /^(is|may|needs)[A-Z]/.test(variable);

export function TemplatesPage(): ReactNode {
  const [programId, scopeChoice] = useScopeChoice();
  const [kind, setKind] = useChoice('kind', 'call');
  const [language, setLanguage] = useChoice('language', 'ja');
  return (
    <Page
      title={t('お知らせの文面', 'Templates')}
      lead={t(
        '変更は、これから作られるお知らせに使われます。',
        'A change holds for the notices that are made from then on.',
      )}
    >
      <Card>
        <div className="filters">
          {scopeChoice}
          <SelectField
            label={t('お知らせの種類', 'Notice')}
            options={optionsOf(TEMPLATE_KINDS)}
            value={kind}
            onChange={({ target }) => setKind(target.value)}
          />
          <SelectField
            label={t('言語', 'Language')}
            options={optionsOf(LANGUAGES)}
            value={language}
            onChange={({ target }) => setLanguage(target.value)}
          />
        </div>
      </Card>
      <Loaded query={useApi('listTemplates', { programId }, { isCostly: true })}>
        {({ items }) =>
          items
            .filter((each) => each.kind === kind && each.language === language)
            .map((template) => (
              <Editor key={JSON.stringify([programId, template])} template={template} programId={programId} />
            ))
        }
      </Loaded>
    </Page>
  );
}

/** It follows `value` once the typing has paused. */
function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

function Editor({ template, programId }: { template: Template; programId: string | undefined }): ReactNode {
  const session = useSession();
  const { kind, language, source, variables } = template;
  const held = { subject: template.subject, text: template.text };
  const [draft, setDraft] = useState(held);
  const [cases, setCases] = useState<string[]>([]);
  const shown = useSettled(draft);
  const preview = useApi(
    'previewTemplate',
    { kind, language, body: { ...shown, cases } },
    { keepsLast: true, enabled: session.may('previewTemplate') },
  );
  const saving = useChange(() =>
    call('replaceTemplate', { kind, language, programId, body: { ...draft, expected: held } }),
  );
  const isChanged = draft.subject !== held.subject || draft.text !== held.text;
  const mayEdit = session.may('replaceTemplate');
  const toggle = (name: string): void =>
    setCases(cases.includes(name) ? cases.filter((each) => each !== name) : [...cases, name]);
  return (
    <div className="halves top">
      <Card title={t('文面', 'Template')} actions={<Badge words={SOURCES} value={source} />}>
        <Form onSubmit={() => saving.mutate()}>
          <TextField
            name="subject"
            required
            maxLength={500}
            label={t('件名', 'Subject')}
            value={draft.subject}
            onChange={({ target }) => setDraft({ ...draft, subject: target.value })}
          />
          <TextArea
            name="text"
            required
            maxLength={10_000}
            rows={14}
            label={t('本文', 'Text')}
            value={draft.text}
            onChange={({ target }) => setDraft({ ...draft, text: target.value })}
          />
          <Failure error={saving.error ?? preview.error} />
          {mayEdit && (
            <div className="actions">
              <button className="primary" disabled={!isChanged || saving.isPending}>
                {t('保存', 'Save')}
              </button>
              {saving.isError && <ShowNewest onShown={saving.reset} />}
            </div>
          )}
        </Form>
        {mayEdit && source === (programId === undefined ? 'retailer' : 'program') && (
          <div className="actions">
            <Action
              look="danger"
              label={t('元の文面に戻す', 'Reset')}
              question={t(
                'この文面を削除して、元に戻しますか？',
                'Remove this template, and go back to the one before?',
              )}
              run={() => call('resetTemplate', { kind, language, programId })}
            />
          </div>
        )}
        <details>
          <summary>{t('差し込める項目', 'Variables')}</summary>
          <Table
            isNarrow
            rows={variables.map((id) => ({ id }))}
            columns={[
              [t('項目', 'What'), ({ id }) => wordFor(VARIABLES, id)],
              [t('書き方', 'Write'), ({ id }) => <code>{isCase(id) ? `{{#${id}}}…{{/${id}}}` : `{{${id}}}`}</code>],
            ]}
          />
        </details>
      </Card>
      {preview.data && (
        <Card title={t('プレビュー', 'Preview')} note={t('数字は例です。', 'The figures are made up.')}>
          <div className="choices">
            {variables.filter(isCase).map((name) => (
              <Checkbox
                key={name}
                label={wordFor(VARIABLES, name)}
                checked={cases.includes(name)}
                onChange={() => toggle(name)}
              />
            ))}
          </div>
          <div className="letter" lang={language}>
            <strong>{preview.data.subject}</strong>
            <p className="prose lines">{preview.data.text}</p>
          </div>
        </Card>
      )}
    </div>
  );
}
