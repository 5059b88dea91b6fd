import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { Entries, TextField } from '../../ui/fields';
import { Stacked } from '../../ui/figures';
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
  return (
    <>
      <form className="filters" role="search" onSubmit={(event) => setSearch(new Entries(event).text('search'))}>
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
      </form>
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
    </>
  );
}

/** For the roles that may read no names. */
function ByContract(): ReactNode {
  const navigate = useNavigate();
  return (
    <form
      className="filters"
      role="search"
      onSubmit={(event) => void navigate(linkTo.site(new Entries(event).text('id')))}
    >
      <TextField name="id" label={t('契約番号', 'Contract')} required />
      <button className="primary">{t('開く', 'Open')}</button>
    </form>
  );
}
