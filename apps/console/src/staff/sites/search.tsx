import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { call } from '../../api/client';
import { useChange } from '../../api/queries';
import { Failure } from '../../ui/failure';
import { Stacked } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { useChoice } from '../../ui/routing';
import { supplyPoint } from '../../words/figures';
import { t } from '../../words/language';
import { span } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';

export function SearchPage(): ReactNode {
  return (
    <Page title={t('需要場所', 'Sites')}>
      <Card>{useSession().may('findContracts') ? <Search /> : <ByContract />}</Card>
    </Page>
  );
}

function Search(): ReactNode {
  const [search, setSearch] = useChoice('search', '');
  const found = (
    <PagedTable
      list="findContracts"
      input={{ search }}
      empty={
        search === ''
          ? t('契約はまだ登録されていません。', 'No contract has been registered.')
          : t(`「${search}」に当てはまる契約はありません。`, `No contract fits “${search}”.`)
      }
      columns={[
        [
          t('お客さま', 'Customer'),
          ({ id, name, customerId }) => (
            <Stacked below={name && customerId}>
              <Link to={linkTo.site(id)}>{name ?? customerId}</Link>
            </Stacked>
          ),
        ],
        [t('供給地点特定番号', 'Supply point'), (contract) => supplyPoint(contract.supplyPoint)],
        [t('契約番号', 'Contract'), ({ id }) => id],
        [t('供給期間', 'Supplied'), span],
      ]}
    />
  );
  return (
    <Form className="filters" role="search" onSubmit={(entries) => setSearch(entries.text('search'))} result={found}>
      <TextField
        key={search}
        name="search"
        type="search"
        label={t('供給地点特定番号・お客さま番号・名義', 'Supply point, customer number or name')}
        defaultValue={search}
        maxLength={200}
        autoFocus={search !== ''}
      />
      <button className="primary">{t('検索', 'Search')}</button>
    </Form>
  );
}

/** For the roles that may read no names. */
function ByContract(): ReactNode {
  const navigate = useNavigate();
  const opening = useChange(async (contractId: string) => {
    await call('getContract', { contractId });
    await navigate(linkTo.site(contractId));
  });
  return (
    <Form
      className="filters"
      role="search"
      onSubmit={(entries) => opening.mutate(entries.text('contractId'))}
      result={<Failure error={opening.error} />}
    >
      <TextField name="contractId" answersFor={{ statuses: [404] }} label={t('契約番号', 'Contract')} required />
      <button className="primary">{t('開く', 'Open')}</button>
    </Form>
  );
}
