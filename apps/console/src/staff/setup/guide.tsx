import { Marked } from 'marked';
import type { ReactNode } from 'react';
import english from '../../../guide/en.md?raw';
import japanese from '../../../guide/ja.md?raw';
import { Page } from '../../ui/page';
import { t } from '../../words/language';

const PICTURES = import.meta.glob<string>('../../../guide/*.png', { eager: true, import: 'default' });

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'image') token.href = PICTURES[`../../../guide/${token.href as string}`] ?? '';
  },
});

export default function GuidePage(): ReactNode {
  const [, title = '', text = ''] = /^# (.*)([^]*)/.exec(t(japanese, english)) ?? [];
  return (
    <Page title={title}>
      {/* The text is part of the build, and holds nothing that a user wrote. */}
      <article className="card guide" dangerouslySetInnerHTML={{ __html: markdown.parse(text, { async: false }) }} />
    </Page>
  );
}
