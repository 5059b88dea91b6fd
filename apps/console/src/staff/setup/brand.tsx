import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { FileChanged } from '../../api/problem';
import { useApi, useChange } from '../../api/queries';
import { Action } from '../../ui/action';
import { type Brand, BrandMark, brandOf, coloursOf, Contact } from '../../ui/brand';
import { Entries } from '../../ui/form/entries';
import { Checkbox, FileField, TextArea, TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card, Page } from '../../ui/page';
import { Saving } from '../../ui/saving';
import { Loaded } from '../../ui/states';
import { t } from '../../words/language';
import { useScopeChoice } from '../program-choice';
import { useSession } from '../session';

const USUAL_COLOUR = '#0b6b53';

export function BrandPage(): ReactNode {
  const [programId, scopeChoice] = useScopeChoice();
  return (
    <Page
      title={t('会社情報', 'The retailer')}
      lead={t('参加者の画面、明細、メールに表示します。', 'Members see it on their pages, statements and mails.')}
    >
      <Card>
        <div className="filters">{scopeChoice}</div>
      </Card>
      <Loaded query={useApi('listBrands', {}, { isCostly: true })}>
        {({ items }) => <Editor key={programId} programId={programId ?? null} brands={items} />}
      </Loaded>
    </Page>
  );
}

function asDataUrl(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new FileChanged());
    reader.readAsDataURL(file);
  });
}

/** Blank where it only repeats the Japanese, so that it goes on following that. */
function ownEnglish(text: Brand['name'] | undefined): string | undefined {
  return text?.en === text?.ja ? '' : text?.en;
}

function Editor({ programId, brands }: { programId: string | null; brands: readonly Brand[] }): ReactNode {
  const session = useSession();
  const own = brands.find((each) => each.programId === programId);
  const brand = brandOf(brands, programId);
  const revision = own?.revision ?? 0;
  const saving = useChange(async (entries: Entries) => {
    const both = (name: string): { ja: string; en: string } => ({
      ja: entries.text(`${name}.ja`),
      en: entries.optional(`${name}.en`) ?? entries.text(`${name}.ja`),
    });
    const file = entries.file('logo');
    const kept = entries.has('dropsLogo') ? null : brand?.logo;
    const logo = file.name === '' ? kept : await asDataUrl(file);
    const body = {
      programId,
      name: both('name'),
      contact: both('contact'),
      replyTo: entries.code('replyTo'),
      portalUrl: entries.code('portalUrl'),
      colour: entries.text('colour'),
      logo,
      expected: { revision },
    };
    return call('setBrand', { body });
  });
  const asJapanese = t('空欄なら、日本語と同じです。', 'As in Japanese, if blank.');
  return (
    <div className="halves top">
      <Card
        title={t('設定', 'Settings')}
        note={
          programId !== null &&
          own === undefined &&
          t('このプログラム専用の設定はまだありません。', 'This program has none of its own yet.')
        }
      >
        <Form onChange={saving.reset} onSubmit={(entries) => saving.mutate(entries)}>
          <fieldset key={revision} className="part bare" disabled={!session.may('setBrand')}>
            <TextField
              name="name.ja"
              required
              maxLength={100}
              label={t('社名・サービス名', 'Name, in Japanese')}
              defaultValue={brand?.name.ja}
            />
            <TextField
              name="name.en"
              maxLength={100}
              label={t('英語の名称', 'Name, in English')}
              hint={asJapanese}
              defaultValue={ownEnglish(brand?.name)}
            />
            <TextArea
              name="contact.ja"
              maxLength={500}
              label={t('お問い合わせ先', 'Contact details, in Japanese')}
              hint={t('電話番号、受付時間、ウェブサイトなど。', 'A phone, its hours, a web site.')}
              defaultValue={brand?.contact.ja}
            />
            <TextArea
              name="contact.en"
              maxLength={500}
              label={t('英語のお問い合わせ先', 'Contact details, in English')}
              hint={asJapanese}
              defaultValue={ownEnglish(brand?.contact)}
            />
            <TextField
              name="replyTo"
              inputMode="email"
              label={t('メールの返信先', 'Answers to mails go to')}
              defaultValue={brand?.replyTo ?? ''}
            />
            <TextField
              name="portalUrl"
              inputMode="url"
              maxLength={300}
              label={t('会員サイトの入口の URL', "Address of the portal's way in")}
              hint={t(
                'お知らせのリンクと LINE の連携は、ここでログインしてから開きます。システム担当者に確認してください。',
                'Links in notices, and linking LINE, lead through a sign-in there. Ask whoever runs the portal.',
              )}
              defaultValue={brand?.portalUrl ?? ''}
            />
            <TextField
              name="colour"
              type="color"
              label={t('色', 'Colour')}
              defaultValue={brand?.colour ?? USUAL_COLOUR}
            />
            <FileField
              name="logo"
              accept="image/png,image/jpeg"
              answersFor={{ statuses: [413] }}
              label={t('ロゴ', 'Logo')}
              hint={t('PNG か JPEG、100 KB まで。', 'PNG or JPEG, up to 100 kB.')}
            />
            {brand?.logo && <Checkbox name="dropsLogo" label={t('ロゴを外す', 'Remove the logo')} />}
          </fieldset>
          <Saving of={saving} may={session.may('setBrand')} />
        </Form>
        {programId !== null && own && session.may('removeBrand') && (
          <div className="actions">
            <Action
              look="danger"
              label={t('専用の設定を削除', 'Remove this brand')}
              question={t('全プログラム共通の設定に戻しますか？', "Go back to the retailer's brand?")}
              run={() => call('removeBrand', { programId })}
            />
          </div>
        )}
      </Card>
      {brand && (
        <Card title={t('現在の表示', 'As it shows now')}>
          <div className="letter" style={coloursOf(brand)}>
            <BrandMark brand={brand} />
            <span className="button primary" aria-hidden>
              {t('参加する', 'Accept')}
            </span>
            <Contact brand={brand} />
          </div>
        </Card>
      )}
    </div>
  );
}
