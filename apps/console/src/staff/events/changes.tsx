import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { Action } from '../../ui/action';
import type { Entries } from '../../ui/form/entries';
import { Checkbox, DecimalField, ReasonField, SelectField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { useSession } from '../session';
import { ENDS, STARTS } from './plan-fields';

type CalledEvent = Answer<'getEvent'>;

export function Amending({ event }: { event: CalledEvent }): ReactNode {
  const { programId, id: eventId } = event;
  const hasStarted = event.status === 'running';
  const rules = useSession()
    .eventProgram(programId)
    ?.events.rules.filter(({ strength }) => strength === 'in-principle')
    .map(({ rule }) => rule);

  function amend(entries: Entries): Promise<unknown> {
    const reason = entries.text('reason');
    const override = rules && entries.has('override') ? { rules, reason } : undefined;
    const terms = {
      start: entries.optional('start'),
      end: entries.optional('end'),
      unitPrice: entries.code('unitPrice'),
    };
    return call('amendEvent', { programId, eventId, body: { ...terms, reason, override } });
  }
  return (
    <Action
      label={t('変更', 'Amend')}
      question={t('時間帯や単価を変更します', 'Change the hours or raise the price')}
      run={amend}
    >
      <div className="fields">
        <SelectField
          name="start"
          label={t('開始', 'From')}
          options={STARTS}
          defaultValue={event.start}
          answersFor={{ rules: ['future'] }}
          disabled={hasStarted}
        />
        <SelectField name="end" label={t('終了', 'Until')} options={ENDS} defaultValue={event.end} />
        <DecimalField
          name="unitPrice"
          label={t('単価', 'Price')}
          answersFor={{ rules: ['price'] }}
          defaultValue={event.unitPrice}
          disabled={hasStarted}
        />
      </div>
      <ReasonField
        answersFor={{ paths: ['override.reason'] }}
        hint={t('要請した参加者に変更が通知されます。', 'Those who were called are told of the change.')}
      />
      {rules?.[0] && (
        <Checkbox
          name="override"
          label={t('通知期限などの原則から外れても変更する', 'Even if it breaks a rule that holds in principle')}
        />
      )}
    </Action>
  );
}

export function Cancelling({ event: { programId, id: eventId } }: { event: CalledEvent }): ReactNode {
  return (
    <Action
      look="danger"
      label={t('要請を中止', 'Cancel the event')}
      question={t('この要請を中止しますか？', 'Cancel this event?')}
      run={(entries) => call('cancelEvent', { programId, eventId, body: { reason: entries.text('reason') } })}
    >
      <p>
        {t(
          '特典は発生せず、参加者に中止が通知されます。元には戻せません。',
          'It will pay nothing, and the members are told. This cannot be undone.',
        )}
      </p>
      <ReasonField />
    </Action>
  );
}
