import type { ReactNode } from 'react';
import { Decimal } from 'decimal.js';
import { type Answer, type ParametersOf, sendFile } from '../../api/client';
import { csvFile } from '../../ui/csv-file';
import { Download } from '../../ui/download';
import { Callout, Facts } from '../../ui/figures';
import { FileTrial } from '../../ui/file-trial';
import { Entries } from '../../ui/form/entries';
import { Checkbox } from '../../ui/form/fields';
import { Page } from '../../ui/page';
import { Table } from '../../ui/table';
import { figure, money } from '../../words/figures';
import { t } from '../../words/language';
import { type Vocabulary, withCommas, wordFor } from '../../words/vocabulary';
import { ListFile, Taken } from '../files/list-file';

type Answers = Answer<'quoteBills'>;

export const BILL_STATUSES: Vocabulary<Answers['bills'][number]['status']> = {
  quoted: ['試算', 'Quoted', 'busy'],
  committed: ['確定', 'Committed', 'good'],
  superseded: ['差替え済み', 'Superseded'],
  void: ['取消し', 'Void', 'bad'],
};

const SHOWN_BILLS = 20;

const discountOf = ({ bills }: Answers): string =>
  bills.reduce((sum, { discount }) => sum.plus(discount), new Decimal(0)).toFixed();

export function BillsPage(): ReactNode {
  const policyIn = (entries: Entries): ParametersOf<'quoteBills'> => ({
    unknownContracts: entries.has('unknownContracts') ? 'no-discount' : 'refuse',
  });
  return (
    <Page
      title={t('請求', 'Bills')}
      lead={t(
        '料金システムの請求データを取り込み、各請求の割引額を受け取ります。',
        "Send the billing system's bills, and get each one's discount.",
      )}
    >
      <ListFile
        list="bills"
        title={t('請求ファイル', 'A file of bills')}
        note={t(
          '取り込むと割引が確定します。同じファイルをもう一度取り込んでも、二重には割り引きません。料金は税込、20,000 件までです。',
          'Uploading commits the discounts. The same file again discounts nothing twice. Charges include tax. Up to 20,000 bills.',
        )}
      >
        <FileTrial
          tryOut={(file, entries) => sendFile('quoteBills', policyIn(entries), file)}
          take={(file, entries, quoted) =>
            sendFile('commitBills', { ...policyIn(entries), expectedDiscount: discountOf(quoted) }, file)
          }
          showTried={(answers) => <Discounts answers={answers} />}
          showTaken={(answers) => (
            <Taken>
              <Discounts answers={answers} />
              <div className="actions">
                <Download
                  label={t('割引額をダウンロード', 'Download the discounts')}
                  name="discounts.csv"
                  get={() => Promise.resolve(fileOf(answers))}
                />
              </div>
            </Taken>
          )}
        >
          <Checkbox
            name="unknownContracts"
            label={t('未登録の契約は割引なしとする', 'Give unknown contracts no discount')}
          />
        </FileTrial>
      </ListFile>
    </Page>
  );
}

function Discounts({ answers }: { answers: Answers }): ReactNode {
  const { bills } = answers;
  const discounted = bills.filter(({ discount }) => discount !== '0');
  const unknown = bills.filter(({ unknownContractId }) => unknownContractId !== undefined);
  const countOf = (test: (bill: (typeof bills)[number]) => boolean): string | false =>
    bills.some(test) && figure(bills.filter(test).length);
  return (
    <>
      <Facts
        as="stats"
        of={[
          [t('請求', 'Bills'), figure(bills.length)],
          [t('割引のある請求', 'With a discount'), figure(discounted.length)],
          [t('割引の合計', 'Discounts'), money(discountOf(answers))],
          [t('未登録の契約', 'Unknown contracts'), unknown.length > 0 && figure(unknown.length)],
          [
            t('差替え・取消し済み', 'Superseded or void'),
            countOf(({ status }) => status === 'superseded' || status === 'void'),
          ],
        ]}
      />
      {unknown.length > 0 && (
        <Callout tone="warning">
          <p>
            {t(
              '次の契約は未登録のため、割引がありません。取込み後にやり直すには、その請求の「版」を上げて取り込みます。',
              'These contracts are unknown, and get no discount. To redo such a bill after the upload, raise its revision.',
            )}
          </p>
          <p>
            {withCommas(unknown.slice(0, SHOWN_BILLS).map(({ unknownContractId = '' }) => unknownContractId))}
            {unknown.length > SHOWN_BILLS && ' …'}
          </p>
        </Callout>
      )}
      <Table
        rows={discounted.slice(0, SHOWN_BILLS)}
        columns={[
          [t('請求番号', 'Bill'), ({ id }) => id],
          [t('契約', 'Contract'), ({ contractId }) => contractId],
          [t('割引額', 'Discount'), ({ discount }) => money(discount), 'figure'],
        ]}
      />
      {discounted.length > SHOWN_BILLS && (
        <p className="note">{t(`最初の ${SHOWN_BILLS} 件です。`, `These are the first ${SHOWN_BILLS}.`)}</p>
      )}
    </>
  );
}

function fileOf({ bills }: Answers): Blob {
  return csvFile([
    t(
      ['請求番号', '版', '契約番号', '状態', '割引額', 'うち消費税'],
      ['id', 'revision', 'contract_id', 'status', 'discount', 'tax'],
    ),
    ...bills.map(({ id, revision, contractId, unknownContractId, status, discount, lines }) => [
      id,
      revision,
      contractId ?? unknownContractId ?? '',
      t(wordFor(BILL_STATUSES, status), status),
      discount,
      Decimal.sum(0, ...lines.map(({ tax }) => tax)).toFixed(),
    ]),
  ]);
}
