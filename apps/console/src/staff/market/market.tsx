import type { ReactNode } from 'react';
import { TextField } from '../../ui/form/fields';
import { Page } from '../../ui/page';
import { useChoice } from '../../ui/routing';
import { isDay } from '../../ui/address';
import { t } from '../../words/language';
import { addDays } from '../../words/times';
import { useSession } from '../session';
import { Feeds } from './feeds';
import { MarketLoads, MarketUpload } from './loads';
import { Outlook } from './outlook';

export function MarketPage(): ReactNode {
  const session = useSession();
  const [date, choose] = useChoice('date', addDays(session.today, 1));
  const field = (
    <TextField
      type="date"
      label={t('日付', 'Day')}
      defaultValue={date}
      onChange={({ target }) => isDay(target.value) && choose(target.value)}
    />
  );
  return (
    <Page title={t('市場データ', 'Market')} actions={field}>
      <Outlook date={date} />
      {session.may('loadMarketFile') && <MarketUpload />}
      {session.may('listMarketFeeds') && <Feeds />}
      <MarketLoads />
    </Page>
  );
}
