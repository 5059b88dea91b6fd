import { Link } from 'react-router';
import { Stacked } from '../../ui/figures';
import type { Column } from '../../ui/table';
import { supplyPoint } from '../../words/figures';
import { t } from '../../words/language';
import { linkTo } from '../links';

export function siteColumn(): Column<{ contractId: string; supplyPoint?: string }> {
  return [
    t('契約', 'Contract'),
    (row) => (
      <Stacked below={row.supplyPoint && supplyPoint(row.supplyPoint)}>
        <Link to={linkTo.site(row.contractId)}>{row.contractId}</Link>
      </Stacked>
    ),
  ];
}
