import type { ReactNode } from 'react';
import { call, download, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Download } from '../../ui/download';
import { Badge, Facts, Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { DecimalField, ReasonField, SelectField, TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { Empty, Loaded } from '../../ui/states';
import { figure, howMany, kwh, money } from '../../words/figures';
import { chosenLanguage, t } from '../../words/language';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { History } from '../history';
import { useProgramChoice } from '../program-choice';
import { nameOfValue } from '../programs/form/words';
import { METHODS } from '../programs/programs';
import { type EventProgram, useSession } from '../session';
import { siteColumn } from '../sites/site-column';

type BonusList = Item<'listBonusLists'>;

const STAGES: Vocabulary<BonusList['status']> = {
  measuring: ['集計中', 'Being drawn', 'busy'],
  held: ['締め待ち', 'Held', 'warning'],
  drawn: ['付与待ち', 'To be granted', 'warning'],
  granted: ['付与済み', 'Granted', 'good'],
};

const AWARDS: Vocabulary<Item<'listAwards'>['status']> = {
  listed: ['対象', 'Listed', 'good'],
  'ruled-out': ['対象から除外', 'Ruled out'],
  'granted-before': ['以前に付与済み', 'Granted before'],
  'granted-in-error': ['誤って付与', 'Granted in error', 'bad'],
  'no-longer-eligible': ['条件を満たさない', 'No longer eligible'],
  granted: ['付与済み', 'Granted', 'good'],
};

const listedBonusesOf = (program: EventProgram | undefined): EventProgram['bonuses'] =>
  program?.bonuses.filter(({ rule }) => rule === 'ranking' || rule === 'saving-days') ?? [];

export function BonusListsPage(): ReactNode {
  const session = useSession();
  const programs = session.eventPrograms.filter((program) => listedBonusesOf(program).length > 0);
  const [programId, programChoice] = useProgramChoice(programs);
  const lists = useApi(
    'listBonusLists',
    { programId },
    { follows: ({ items }) => items.some(({ status }) => status === 'measuring') },
  );
  return (
    <Page
      title={t('入賞・補助金', 'Bonus lists')}
      lead={t(
        'キャンペーンを締めた後に対象者のリストを作り、確認してから付与します。',
        'Once a campaign is closed, draw up who earns a prize or a subsidy, check the list, and grant it.',
      )}
      actions={session.may('drawBonusList') && <Drawing programId={programId} />}
    >
      <Card>
        <div className="filters">{programChoice}</div>
        {lists.data?.items.length === 0 && <Empty>{t('リストはまだありません。', 'There is no list yet.')}</Empty>}
      </Card>
      <Loaded query={lists}>{({ items }) => items.map((list) => <List key={list.id} list={list} />)}</Loaded>
    </Page>
  );
}

function Drawing({ programId }: { programId: string }): ReactNode {
  const bonuses = listedBonusesOf(useSession().eventProgram(programId));
  const draw = (entries: Entries): Promise<unknown> =>
    call('drawBonusList', {
      programId,
      body: { id: entries.text('id'), bonusId: entries.text('bonusId'), targetKw: entries.code('targetKw') ?? null },
    });
  return (
    <Action
      look="primary"
      label={t('リストを作成', 'Draw up a list')}
      question={t('対象者のリストを作成しますか？', 'Draw up a list?')}
      run={draw}
    >
      <TextField name="id" required maxLength={100} label={t('リストの名前', 'Name of the list')} />
      <SelectField
        name="bonusId"
        label={t('追加特典', 'Bonus')}
        options={bonuses.map(({ id, rule }) => [id, `${nameOfValue('rule', rule)} (${id})`])}
      />
      <DecimalField
        name="targetKw"
        label={t('合計需要の目標（kW）', 'Target for the combined demand (kW)')}
        hint={t('規約が求める場合だけ入力します。', 'Only where the terms ask for one.')}
      />
    </Action>
  );
}

function List({ list }: { list: BonusList }): ReactNode {
  const session = useSession();
  const { programId, id: listId, status, awards, amount, demand } = list;
  const unit = session.unitOf(programId);
  const expected = { awards, amount };
  const isOpen = status === 'drawn' && session.may('grantBonusList');
  const isSubsidy = session
    .eventProgram(programId)
    ?.bonuses.some(({ id, rule }) => id === list.bonusId && rule === 'saving-days');
  const actions = (
    <>
      <Badge words={STAGES} value={status} />
      {isSubsidy && session.may('exportOfficeList') && (
        <Download
          label={t('事務局向けのリスト', "The office's list")}
          name={`${listId}.csv`}
          get={() => download('exportOfficeList', { programId, listId, language: chosenLanguage() })}
        />
      )}
      {isOpen && (
        <Action
          look="primary"
          label={t('付与', 'Grant')}
          question={t(
            `${howMany(awards, 'award')}、${money(amount, unit)}を付与しますか？`,
            `Grant ${howMany(awards, 'award')}, of ${money(amount, unit)}?`,
          )}
          run={(entries) =>
            call('grantBonusList', {
              programId,
              listId,
              body: {
                reasonDespiteMissingReadings: entries.optional('reasonDespiteMissingReadings') ?? null,
                expected,
              },
            })
          }
        >
          <p>{t('電気料金の無料は、この金額に含みません。', 'Free bills come on top of this sum.')}</p>
          {(demand?.missingReadings ?? 0) > 0 && (
            <ReasonField
              name="reasonDespiteMissingReadings"
              required={false}
              label={t('欠測があっても付与する理由', 'Why, despite missing readings')}
            />
          )}
        </Action>
      )}
    </>
  );
  return (
    <Card title={listId} actions={actions}>
      <Facts
        as="stats"
        of={[
          [t('対象者', 'Awards'), figure(awards)],
          [t('合計', 'Total'), money(amount, unit)],
          [
            t('合計需要の最大', 'Peak demand'),
            demand && `${figure(demand.peakKw, 1)} kW`,
            demand &&
              (demand.isWithinTarget ? t('目標以内', 'Within the target') : t('目標を超過', 'Above the target')),
          ],
          [t('欠測のコマ', 'Missing readings'), demand && demand.missingReadings > 0 && figure(demand.missingReadings)],
          [t('誤って付与', 'Granted in error'), list.grantedInError > 0 && figure(list.grantedInError)],
        ]}
      />
      <PagedTable
        list="listAwards"
        input={{ programId, listId }}
        follows={status === 'measuring'}
        empty={status === 'measuring' || status === 'held' ? '' : t('対象者はいません。', 'Nobody earns it.')}
        columns={[
          siteColumn(),
          [
            t('実績', 'Result'),
            (each) => (
              <Stacked
                below={
                  each.rank
                    ? t(`${each.rank} 位`, `Rank ${each.rank}`)
                    : each.days && t(`${each.days} 日`, `${each.days} days`)
                }
              >
                {kwh(each.kwh)}
              </Stacked>
            ),
            'figure',
          ],
          [
            t('特典', 'Award'),
            (each) => (
              <Stacked below={wordFor(METHODS, each.method)}>
                {each.method !== 'free-bill' && money(each.amount, unit)}
              </Stacked>
            ),
            'figure',
          ],
          [
            t('状態', 'State'),
            (each) => (
              <Stacked below={each.reason}>
                <Badge words={AWARDS} value={each.status} />
              </Stacked>
            ),
          ],
          isOpen && [
            t('変更', 'Change'),
            (award) =>
              ['listed', 'ruled-out'].includes(award.status) && (
                <Ruling key={award.contractId} list={list} award={award} />
              ),
            'actions',
          ],
        ]}
      />
      <History entries={list.history} />
    </Card>
  );
}

function Ruling({
  list: { programId, id: listId, awards, amount },
  award: { contractId, status },
}: {
  list: BonusList;
  award: Item<'listAwards'>;
}): ReactNode {
  const isRuledOut = status === 'listed';
  return (
    <Action
      label={isRuledOut ? t('除外', 'Rule out') : t('対象に戻す', 'Rule back in')}
      question={
        isRuledOut
          ? t(`${contractId} を対象から除きますか？`, `Rule out ${contractId}?`)
          : t(`${contractId} を対象に戻しますか？`, `Rule ${contractId} back in?`)
      }
      run={(entries) =>
        call('ruleOutAwards', {
          programId,
          listId,
          body: { rulings: [{ contractId, isRuledOut, reason: entries.text('reason') }], expected: { awards, amount } },
        })
      }
    >
      <ReasonField answersFor={{ paths: ['rulings'] }} />
    </Action>
  );
}
