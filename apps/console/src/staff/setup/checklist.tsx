import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../../api/queries';
import { Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { type Loadable, Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { linkTo } from '../links';
import { useSession } from '../session';
import { useAcrossPrograms } from '../today/across-programs';

interface Step {
  readonly title: string;
  readonly what: string;
  readonly to: string;
  readonly isDone: boolean;
}

/** Each is read from what is on record, so none can be ticked without being done. */
function useSteps(): Loadable<{ steps: Step[]; isUnderWay: boolean }> {
  const session = useSession();
  const programs = useApi('listPrograms', {});
  const own = session.programs.filter(({ id }) => programs.data?.untouched.includes(id) === false);
  const [{ id: programId } = { id: '' }] = own;
  const ofFirst = { enabled: programId !== '' };
  const brands = useApi('listBrands', {});
  const mail = useApi('getMailState', {});
  const contracts = useApi('findContracts', { limit: 1 });
  const uploads = useApi('listUploads', { limit: 1 });
  const limits = useApi('getSpendingLimits', { programId }, ofFirst);
  const members = useApi('listMembers', { programId, limit: 1 }, ofFirst);
  const calling = session.callingPrograms.filter((program) => own.includes(program));
  const events = useAcrossPrograms(calling, 'listEvents', { limit: 1 });
  const queries = [programs, brands, mail, contracts, uploads, events, ...(ofFirst.enabled ? [limits, members] : [])];
  const has = (list: { items: unknown[] } | undefined): boolean => (list?.items.length ?? 0) > 0;

  const step = (to: string, isDone: boolean, [title, what]: readonly [string, string]): Step => ({
    to,
    isDone,
    title,
    what,
  });
  const steps = [
    step(
      '/staff/brand',
      has(brands.data),
      t(
        ['会社情報', '参加者の画面とメールに載せる社名、ロゴ、連絡先を設定します。'],
        ['The retailer', "Set the name, logo and contact details for members' pages and mails."],
      ),
    ),
    step(
      '/staff/mail',
      Boolean(mail.data?.from && mail.data.testedAt),
      t(
        ['メール', 'テストメールを送り、届くことを確かめます。'],
        ['Mail', 'Send a test mail, and see that it arrives.'],
      ),
    ),
    step(
      '/staff/programs',
      own.length > 0,
      t(
        ['プログラム', 'ひな形から自社の規約を作り、公開します。'],
        ['A program', 'Make your own terms from a shipped program, and publish them.'],
      ),
    ),
    step(
      programId === '' ? '/staff/programs' : `${linkTo.program(programId)}?tab=guards`,
      (limits.data?.revision ?? 0) > 0,
      t(
        ['上限と承認', '入力の誤りに備えて、単価の上限と予算を決めます。'],
        ['Its guards', 'Set a price ceiling and a budget, against a slip in typing.'],
      ),
    ),
    step(
      '/staff/files?tab=customers',
      has(contracts.data),
      t(
        ['お客さまと契約', 'お客さまと契約のファイルを取り込みます。'],
        ['Customers and contracts', 'Upload a file of each.'],
      ),
    ),
    step(
      '/staff/files?tab=applications',
      has(members.data),
      t(
        ['参加者', '申込を取り込むか、お客さまの画面で申込を受け付けます。'],
        ['Members', "Upload applications, or offer the program on customers' pages."],
      ),
    ),
    step(
      '/staff/readings',
      has(uploads.data),
      t(
        ['30分値', 'ベースラインのため、過去1か月分以上を取り込みます。'],
        ['Readings', 'Upload a month or more, for the baselines.'],
      ),
    ),
    step(
      '/staff/events/new',
      has(events.data),
      t(
        ['最初の節電要請', '対象と費用を確認してから、要請を出します。'],
        ['A first event', 'Preview its sites and its cost, and call it.'],
      ),
    ),
  ];
  const isUnderWay = !has(contracts.data) || (calling.length > 0 && !has(events.data));
  return {
    data: queries.some(({ data }) => data === undefined) ? undefined : { steps, isUnderWay },
    error: queries.find(({ error }) => error !== null)?.error ?? null,
    refetch: () => Promise.all(queries.map(({ refetch }) => refetch())),
  };
}

export function SetupPage(): ReactNode {
  return (
    <Page title={t('初期設定', 'Getting started')}>
      <Loaded query={useSteps()}>{({ steps }) => <Checklist steps={steps} />}</Loaded>
    </Page>
  );
}

/** For the first page, until there are contracts and an event. */
export function FirstSteps(): ReactNode {
  const { data } = useSteps();
  return data?.isUnderWay && <Checklist steps={data.steps} />;
}

function Checklist({ steps }: { steps: readonly Step[] }): ReactNode {
  const done = steps.filter(({ isDone }) => isDone).length;
  return (
    <Card
      title={t('はじめの手順', 'First steps')}
      note={t(`${steps.length} 項目のうち ${done} 項目が済んでいます。`, `${done} of ${steps.length} are done.`)}
      actions={<Link to="/staff/guide">{t('操作ガイドを読む', 'Read the guide')}</Link>}
    >
      <ol className="checklist">
        {steps.map(({ title, what, to, isDone }) => (
          <li key={title}>
            <Stacked below={what}>
              <Link to={to}>{title}</Link>
            </Stacked>
            <span className={`badge ${isDone ? 'good' : 'plain'}`}>
              {isDone ? t('済み', 'Done') : t('未了', 'To do')}
            </span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
