import type { ReactNode } from 'react';
import { call, type ParametersOf } from '../../api/client';
import { useApi } from '../../api/queries';
import { csvFile } from '../../ui/csv-file';
import { Download } from '../../ui/download';
import { Callout } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { SumField, TextField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { type Vocabulary, withCommas, wordFor } from '../../words/vocabulary';

const KINDS: Vocabulary<string> = {
  'supply-point': ['22桁の番号', '22 digits'],
  date: ['日付（2025/4/1 など）', 'A date, such as 2025-04-01'],
  month: ['年月（202504 など）', 'A month, such as 202504'],
  period: ['算定期間（202504 など）', 'A period, such as 202504'],
  decimal: ['数値', 'A number'],
  integer: ['整数', 'A whole number'],
  boolean: ['はい、いいえ', 'yes, no'],
  prefecture: ['都道府県名かコード', 'A name in Japanese, or a code'],
  list: ['複数は ; で区切る', 'Several are separated by ;'],
};

interface ListFileProps {
  readonly list: ParametersOf<'getListLayout'>['list'];
  readonly title: string;
  readonly note: string;
  readonly children: ReactNode;
}

/** A card for a list that is sent as a file, with its template and its columns. */
export function ListFile({ list, title, note, children }: ListFileProps): ReactNode {
  const layout = useApi('getListLayout', { list }, { isCostly: true });
  async function template(): Promise<Blob> {
    const { columns } = await call('getListLayout', { list });
    return csvFile([columns.map(({ heading }) => t(heading.ja, heading.en))]);
  }
  return (
    <Card
      title={title}
      note={note}
      actions={
        <Download label={t('ひな形をダウンロード', 'Download a template')} name={`${list}.csv`} get={template} />
      }
    >
      {children}
      <details>
        <summary>{t('ファイルの列', "The file's columns")}</summary>
        <p className="note">
          {t(
            'CSV か Excel のファイルです。必須でない列は省けます。Excel では、番号の列を「文字列」にしてから入力してください。誤りが1行でもあれば、何も取り込みません。',
            'CSV or Excel. Optional columns can be left out. In Excel, format columns of long numbers as text first. With one bad row, nothing is taken.',
          )}
        </p>
        <Loaded query={layout}>
          {({ columns }) => (
            <Table
              isNarrow
              rows={columns}
              columns={[
                [t('見出し', 'Heading'), ({ heading }) => t(heading.ja, heading.en)],
                [t('必須', 'Required'), ({ isRequired }) => isRequired && t('必須', 'Yes')],
                [
                  t('値', 'Values'),
                  ({ kind, choices }) =>
                    kind in KINDS ? wordFor(KINDS, kind) : withCommas(choices.map(({ ja, en }) => t(ja, en))),
                ],
              ]}
            />
          )}
        </Loaded>
      </details>
    </Card>
  );
}

export function Taken({ children }: { children?: ReactNode }): ReactNode {
  return (
    <>
      <Callout tone="good">{t('取り込みました。', 'The file has been taken.')}</Callout>
      {children}
    </>
  );
}

/** What the file's source counted, against which the file is checked. */
export function ControlFields(): ReactNode {
  return (
    <>
      <TextField name="controlRows" type="number" min={1} required label={t('元データの行数', 'Rows at the source')} />
      <SumField name="controlTotal" required label={t('元データの合計', 'Total at the source')} />
    </>
  );
}

export function controlsIn(entries: Entries): { controlRows: number; controlTotal: string } {
  return { controlRows: entries.count('controlRows') ?? 0, controlTotal: entries.sum('controlTotal') ?? '' };
}
