import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import type { Entries } from '../../ui/form/entries';
import { Checkboxes, SelectField, TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { Saving } from '../../ui/saving';
import { Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { TIME_OPTIONS } from '../../words/times';
import { optionsOf, withCommas } from '../../words/vocabulary';
import { CHANNELS } from '../deliveries/words';
import { useSession } from '../session';

type Rules = Answer<'getSendingRules'>;

export function SendingPage(): ReactNode {
  return (
    <Page title={t('配信の設定', 'Sending')}>
      <Loaded query={useApi('getSendingRules', {}, { isCostly: true })}>{(rules) => <Editor rules={rules} />}</Loaded>
    </Page>
  );
}

function rulesOf(entries: Entries): Omit<Rules, 'revision'> {
  const [from, cap] = [entries.optional('quietHours.from'), entries.sum('lineMonthlyCap')];
  return {
    reminders: {
      eveningBefore: entries.optional('reminders.eveningBefore') ?? null,
      minutesBefore: entries.count('reminders.minutesBefore'),
      channels: entries.all('reminders.channels') as Rules['reminders']['channels'],
    },
    quietHours: from === undefined ? null : { from, until: entries.text('quietHours.until') },
    lineMonthlyCap: cap === undefined ? null : Number(cap),
  };
}

function Editor({ rules: { reminders, quietHours, lineMonthlyCap, revision } }: { rules: Rules }): ReactNode {
  const session = useSession();
  const saving = useChange((entries: Entries) =>
    call('setSendingRules', { body: { ...rulesOf(entries), expected: { revision } } }),
  );
  const own = withCommas(session.eventPrograms.filter((each) => each.reminders).map(({ id }) => session.nameOf(id)));
  const part = { className: 'part bare', disabled: !session.may('setSendingRules') };
  return (
    <Form onChange={saving.reset} onSubmit={(entries) => saving.mutate(entries)}>
      <Card
        title={t('リマインダー', 'Reminders')}
        note={
          t('要請を受けている参加者に、もう一度お知らせします。', 'Members who have been called are told once more.') +
          (own && t(`${own}は、プログラム側の設定に従います。`, ` These have their own setting: ${own}.`))
        }
      >
        <fieldset key={revision} {...part}>
          <div className="filters">
            <SelectField
              name="reminders.eveningBefore"
              label={t('前日に送る時刻', 'Time on the day before')}
              options={[['', t('送らない', 'None')], ...TIME_OPTIONS]}
              defaultValue={reminders.eveningBefore ?? ''}
            />
            <TextField
              name="reminders.minutesBefore"
              inputMode="numeric"
              pattern="[0-9０-９]+"
              expects={t('60 のような整数を入力してください', 'Enter a whole number such as 60')}
              label={t('開始の何分前に送るか', 'Minutes before the start')}
              placeholder={t('送らない', 'None')}
              defaultValue={reminders.minutesBefore ?? ''}
            />
          </div>
          <Checkboxes
            name="reminders.channels"
            label={t('お知らせ一覧のほかに送る方法', 'Besides the inbox, sent by')}
            options={optionsOf(CHANNELS).filter(([channel]) => channel !== 'webhook')}
            chosen={reminders.channels}
          />
        </fieldset>
      </Card>
      <Card
        title={t('配信休止時間', 'Quiet hours')}
        note={t(
          'この間はメールと LINE を保留します。待つと開始の1時間前や規約の通知期限に間に合わないものは、すぐに送ります。',
          "Mail and LINE wait meanwhile, unless that would leave less than an hour before an event, or miss the terms' deadline for a call.",
        )}
      >
        <fieldset key={revision} {...part}>
          <div className="filters">
            <SelectField
              name="quietHours.from"
              label={t('休止の開始', 'Quiet from')}
              options={[['', t('休止しない', 'Never')], ...TIME_OPTIONS]}
              defaultValue={quietHours?.from ?? ''}
            />
            <SelectField
              name="quietHours.until"
              label={t('休止の終了', 'Quiet until')}
              options={TIME_OPTIONS}
              defaultValue={quietHours?.until ?? '08:00'}
            />
          </div>
        </fieldset>
      </Card>
      <Card
        title={t('LINE の通数', 'LINE messages')}
        note={t(
          'LINE は1通ごとに料金がかかります。上限を超える分は、メールで送ります。',
          'LINE charges for each message. Beyond the cap, mail takes over.',
        )}
      >
        <fieldset key={revision} {...part}>
          <div className="filters">
            <TextField
              name="lineMonthlyCap"
              inputMode="numeric"
              pattern="[0-9０-９]+|[0-9０-９]{1,3}([,，][0-9０-９]{3})+"
              expects={t('30,000 のような整数を入力してください', 'Enter a whole number such as 30,000')}
              label={t('1か月の上限（通）', 'Most in a month')}
              placeholder={t('上限なし', 'No cap')}
              defaultValue={lineMonthlyCap ?? ''}
            />
          </div>
        </fieldset>
      </Card>
      <Saving of={saving} may={session.may('setSendingRules')} />
    </Form>
  );
}
