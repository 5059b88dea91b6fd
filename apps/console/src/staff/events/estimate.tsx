import { type ReactNode, useState } from 'react';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { Facts } from '../../ui/figures';
import { DecimalField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Loaded } from '../../ui/states';
import { figure, kwh, money, type Unit } from '../../words/figures';
import { t } from '../../words/language';
import type { EventProgram } from '../session';
import type { Plan } from './plan';

interface EstimateProps {
  readonly program: EventProgram;
  readonly plan: Plan;
  readonly preview: Answer<'previewEvent'>;
}

export function Estimate({ program, plan, preview }: EstimateProps): ReactNode {
  const [kwhPerSiteHour, assume] = useState<string>();
  const { start, end, direction } = plan;
  const assumed = useApi('getValueAssumptions', { programId: program.id }).data;
  const query = useApi('estimateEvent', {
    programId: program.id,
    sites: preview.sites,
    start,
    end,
    direction,
    unitPrice: preview.unitPrice,
    kwhPerSiteHour,
    // Without the retailer's own figures, a result would be wrong.
    meanPrice: (assumed && preview.meanPrice) ?? undefined,
    marginPerKwh: assumed?.marginPerKwh ?? undefined,
    yenPerPoint: assumed?.yenPerPoint,
  });

  const figures = <Loaded query={query}>{(data) => <Figures {...data} unit={program.reward.unit} />}</Loaded>;
  if (kwhPerSiteHour === undefined && query.data?.estimate !== null) return figures;
  return (
    <>
      <p className="note">
        {t('見込みの元になる過去の実績がありません。', 'There is no earlier event to estimate from.')}
      </p>
      <Form className="filters" onSubmit={(entries) => assume(entries.code('kwhPerSiteHour'))} result={figures}>
        <DecimalField
          name="kwhPerSiteHour"
          label={t('1 地点・1 時間あたりの想定 (kWh)', 'Assumed kWh for each site and hour')}
          required
        />
        <button>{t('試算', 'Estimate')}</button>
      </Form>
    </>
  );
}

function Figures({ estimate, value, eventIds: { length }, unit }: Answer<'estimateEvent'> & { unit: Unit }): ReactNode {
  if (estimate === null) return null;
  const { expected, least, most } = estimate;
  const range = (name: 'kwh' | 'cost'): string | false =>
    length > 1 && `${figure(least[name])} – ${figure(most[name])}`;
  return (
    <>
      <Facts
        as="stats"
        of={[
          [t('見込み量', 'Expected'), kwh(expected.kwh), range('kwh')],
          [t('見込み費用（税別）', 'Expected cost, before tax'), money(expected.cost, unit), range('cost')],
          [
            t('調達の回避額', 'Wholesale cost avoided'),
            value && money(value.avoidedYen),
            value && t(`実際の節電 ${kwh(value.netKwh)}`, `${kwh(value.netKwh)} really saved`),
          ],
          [
            t('見込み収支', 'Expected result'),
            value && money(value.resultYen),
            value?.salesLostYen
              ? t(`販売の減少 ${money(value.salesLostYen)} を含む`, `After ${money(value.salesLostYen)} of sales lost`)
              : t('販売の減少を含まない', 'Before sales lost'),
          ],
        ]}
      />
      {length > 0 && (
        <p className="note">
          {t(
            `直近 ${length} 回の、1 地点・1 時間あたりの実績から求めています。`,
            `By the kWh for each site and hour in the last ${length === 1 ? 'event' : `${length} events`}.`,
          )}
        </p>
      )}
    </>
  );
}
