import type { ReactNode } from 'react';
import type { Answer } from '../api/client';
import { useApi } from '../api/queries';
import { linesOf, payableOf, setbackOf, sumIn } from '../earnings/earning';
import { Fates } from '../earnings/fates';
import { nameOfLine, SETBACKS, titleOf } from '../earnings/words';
import { Badge, Facts } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { path } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { money } from '../words/figures';
import { t } from '../words/language';
import { withCommas } from '../words/vocabulary';
import { useHolding } from './holding';

type OwnEarning = Answer<'getOwnLedger'>['earnings'][number];

export function EarningsPage(): ReactNode {
  const { contractId } = useHolding();
  return (
    <Page
      title={t('特典とお受取り', 'Your credits and payments')}
      lead={t('円の金額は税込です。', 'Sums in yen include tax.')}
      back={[path`/me/${contractId}/statements`, t('特典の明細', 'Your statements')]}
    >
      <Loaded query={useApi('getOwnLedger', { contractId })}>
        {({ earnings }) =>
          earnings.length === 0 ? (
            <Card>
              <Empty>{t('確定した特典はありません。', 'Nothing has been credited.')}</Empty>
            </Card>
          ) : (
            [...new Map(earnings.map((each) => [each.programId, each.programName]))].map(([programId, name]) => {
              const ofProgram = earnings.filter((each) => each.programId === programId);
              return (
                <Card key={programId} title={t(name.ja, name.en)}>
                  <Balances earnings={ofProgram} />
                  <ul className="earnings">
                    {ofProgram.toReversed().map((earning, index) => (
                      <EarningRow key={index} earning={earning} />
                    ))}
                  </ul>
                </Card>
              );
            })
          )
        }
      </Loaded>
    </Page>
  );
}

/** Yen and points are not added together. */
export function Balances({ earnings }: { earnings: readonly OwnEarning[] }): ReactNode {
  const units = [...new Set(earnings.map(({ unit }) => unit))];
  const sum = (group: Parameters<typeof sumIn>[0]): string =>
    withCommas(
      units.flatMap((unit) => {
        const total = sumIn(
          group,
          earnings.flatMap((each) => (each.unit === unit ? each.fates : [])),
        );
        return total === '0' ? [] : money(total, unit);
      }),
    );
  return (
    <Facts
      as="stats"
      of={[
        [t('お受取り済み', 'Received'), sum('received') || money('0', units[0])],
        [t('お受取り予定', 'To come'), sum('coming')],
        [t('失効', 'Lapsed'), sum('lost')],
        [t('未精算の減額', 'Owed back'), sum('owed')],
      ]}
    />
  );
}

function EarningRow({ earning }: { earning: OwnEarning }): ReactNode {
  const { unit, fates } = earning;
  const [lines, setback] = [linesOf(earning), setbackOf(earning)];
  const isFreeBill = fates.length > 0 && fates.every(({ total }) => total === '0');
  const needsLines = lines.length > 1 || lines[0]?.purpose !== earning.purpose || earning.purpose === 'action';
  return (
    <li>
      <h3>
        <span>
          {titleOf(earning)} {setback && <Badge words={SETBACKS} value={setback} />}
        </span>
        {!isFreeBill && <span>{money(payableOf(earning), unit)}</span>}
      </h3>
      {needsLines && <small>{withCommas(lines.map((line) => `${nameOfLine(line)} ${money(line.total, unit)}`))}</small>}
      <Fates fates={fates} unit={unit} />
    </li>
  );
}
