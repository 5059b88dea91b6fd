import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import programSchema from '../../../generated/program.schema.json';
import { type Answer, call, type ParametersOf } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { Action } from '../../ui/action';
import { Download } from '../../ui/download';
import { Failure } from '../../ui/failure';
import { Callout } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { FileField, TextArea, TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { TermChanges, Terms } from '../../ui/terms';
import { t } from '../../words/language';
import { day } from '../../words/times';
import { linkTo } from '../links';
import { type Program, useSession } from '../session';
import { Backtest } from './backtest';
import { type Fields, formOf, fromDraft, type Schema } from './form/schema';
import { Property } from './form/schema-field';
import { labelFor } from './form/words';

const SCHEMA = programSchema as unknown as Schema;
const BASICS = ['id', 'name', 'runs'];
const UNSHOWN = ['kind', '$schema', 'formatVersion'];

/** A new program from a copy of another, or a program's next version. */
export function EditorPage({ isCopy }: { isCopy: boolean }): ReactNode {
  const { programId } = usePath<'programId'>();
  const session = useSession();
  const name = session.nameOf(programId);
  return (
    <Page
      title={isCopy ? t('新しいプログラム', 'A new program') : t('規約の変更', 'Change the terms')}
      lead={isCopy ? t(`「${name}」をもとに作成します。`, `It starts as a copy of ${name}.`) : name}
      back={[linkTo.program(programId), name]}
    >
      <Loaded query={useApi('getProgram', { programId }, { isCostly: true })}>
        {(base) => <Editor base={base} isCopy={isCopy} />}
      </Loaded>
    </Page>
  );
}

/** A program without events is read back with stand-ins, which are nobody's choice. */
function draftOf(document: Program, isCopy: boolean): Fields {
  const callsNone = document.kind === 'demand-response' && document.events.directions.length === 0;
  return {
    ...document,
    ...(callsNone && { events: undefined, baseline: undefined, quantity: undefined }),
    ...(isCopy && { id: '', name: { ja: '', en: '' } }),
  };
}

function Editor({ base, isCopy }: { base: Answer<'getProgram'>; isCopy: boolean }): ReactNode {
  // The version that the draft began from, whatever has been published since.
  const [expectedVersion] = useState(isCopy ? 0 : base.version);
  const [draft, setDraft] = useState(draftOf(base.document, isCopy));
  // A loaded file replaces what the checkboxes hold.
  const [loads, setLoads] = useState(0);
  const { programs } = useSession();
  const form = formOf(SCHEMA.oneOf ?? [], draft);
  const preview = useChange(async (entries: Entries) => {
    const document = fromDraft(form, draft) as Program;
    const revision = { programId: document.id, expectedVersion, effectiveOn: entries.optional('effectiveOn') };
    return { document, revision, ...(await call('previewProgram', { ...revision, body: document })) };
  });
  // The server reads it first, so that the form never holds what is no document.
  async function load(entries: Entries): Promise<void> {
    const body = await documentIn(entries.file('file'));
    await call('previewProgram', { programId: isCopy ? body.id : base.document.id, expectedVersion, body });
    preview.reset();
    setDraft(body);
    setLoads(loads + 1);
  }
  const part = (name: string, isBare = false): ReactNode => (
    <Property
      key={name}
      of={form}
      name={name}
      within=""
      fields={draft}
      isBare={isBare}
      onChange={(next) => {
        preview.reset();
        setDraft(next as Fields);
      }}
    />
  );
  const isTaken = isCopy && programs.some(({ id }) => id === draft.id) && !preview.isSuccess;
  return (
    <>
      <div className="actions unprinted">
        <Action
          label={t('下書きを読み込む', 'Load a draft')}
          question={t(
            '入力中の内容を、保存した下書きで置き換えますか？',
            'Replace what is entered with a saved draft?',
          )}
          run={load}
        >
          <FileField
            name="file"
            required
            accept=".json"
            answersFor={{ statuses: [400, 409, 413, 422] }}
            label={t('ファイル', 'File')}
          />
        </Action>
      </div>
      <Form
        key={loads}
        className="card document unprinted"
        onChange={preview.reset}
        onSubmit={(entries) => preview.mutate(entries)}
      >
        {BASICS.filter((name) => isCopy || name !== 'id').map((name) => part(name))}
        {isTaken && <Callout tone="warning">{t('この ID はすでに使われています。', 'This id is taken.')}</Callout>}
        {Object.keys(form.properties ?? {})
          .filter((name) => ![...BASICS, ...UNSHOWN].includes(name))
          .map((name) => (
            <details key={name}>
              <summary>{labelFor(name)}</summary>
              {part(name, true)}
            </details>
          ))}
        {!isCopy && (
          <TextField
            name="effectiveOn"
            type="date"
            label={t('新しい版の適用開始日', 'The new version holds from')}
            hint={t('空欄なら今日からです。', 'Today if blank.')}
          />
        )}
        <Failure error={preview.error} />
        <div className="actions">
          <button className={preview.isSuccess ? undefined : 'primary'} disabled={preview.isPending || isTaken}>
            {t('内容を確認', 'Read it back')}
          </button>
        </div>
      </Form>
      {preview.isSuccess && <ReadBack {...preview.data} />}
    </>
  );
}

type Previewed = Answer<'previewProgram'> & { document: Program; revision: ParametersOf<'previewProgram'> };

function ReadBack({
  document,
  revision,
  version,
  newestVersion,
  effectiveOn,
  tellsMembers,
  terms,
  changes,
}: Previewed): ReactNode {
  const session = useSession();
  const navigate = useNavigate();
  const isNew = newestVersion === 0;
  async function publish(entries: Entries): Promise<void> {
    const summary = entries.optional('summary');
    await call('publishProgram', { ...revision, effectiveOn: effectiveOn ?? undefined, summary, body: document });
    await navigate(linkTo.program(document.id));
  }
  const publishing = version > newestVersion && session.may('publishProgram') && (
    <Action
      look="primary"
      label={t('公開', 'Publish')}
      question={t(
        `「${document.name.ja}」の第${version}版を公開しますか？`,
        `Publish version ${version} of ${document.name.en}?`,
      )}
      run={publish}
    >
      {effectiveOn && (
        <p>
          {t(
            `${day(effectiveOn)}から適用します。発動済みの要請は、元の版のままです。`,
            `It holds from ${day(effectiveOn)}. Events that are called keep their version.`,
          )}
        </p>
      )}
      <p>
        {tellsMembers
          ? t('参加者全員に、規約の変更をお知らせします。', 'All members are told that the terms have changed.')
          : t('参加者へのお知らせは送りません。', 'No member is told.')}
      </p>
      {tellsMembers && (
        <TextArea
          name="summary"
          maxLength={1000}
          label={t('変更の概要（参加者に届きます）', 'What changes, for the members')}
        />
      )}
    </Action>
  );
  return (
    <>
      {!isNew && (
        <Card title={t('変更点', 'What changes')}>
          <TermChanges changes={changes} />
        </Card>
      )}
      <Card
        title={t(`第${version}版の規約（未公開）`, `Version ${version}, not yet published`)}
        actions={
          <>
            <button type="button" onClick={() => print()}>
              {t('印刷', 'Print')}
            </button>
            <Download
              label={t('下書きを保存', 'Save the draft')}
              name={`${document.id}.json`}
              get={() => Promise.resolve(new Blob([JSON.stringify(document, null, 2)]))}
            />
            {publishing}
          </>
        }
        note={
          !session.may('publishProgram') &&
          t(
            '公開できるのは管理者だけです。下書きを保存して、管理者に渡してください。',
            'Only an admin can publish it. Save the draft, and hand it over.',
          )
        }
      >
        <Terms terms={terms} />
      </Card>
      {document.kind === 'demand-response' && 'events' in document && <Backtest program={document} />}
    </>
  );
}

/** What is no JSON goes as an empty document, which the server refuses in words. */
async function documentIn(file: File): Promise<Program> {
  const document: unknown = await new Response(file).json().catch(() => ({}));
  return { id: 'unnamed', ...(document as object) } as Program;
}
