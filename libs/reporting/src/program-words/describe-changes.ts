import type { ProgramDocument } from '#domain';
import type { Localized } from '#i18n';
import { describeProgram } from './describe-program';

export interface SectionChange {
  readonly title: Localized;
  readonly removed: Localized[];
  readonly added: Localized[];
}

/** The sentences that only one of two versions has, by section. Without an earlier one, all are new. */
export function describeChanges(before: ProgramDocument | undefined, after: ProgramDocument): SectionChange[] {
  const [old, next] = [before ? sectionsOf(before) : [], sectionsOf(after)];
  const titles = new Map([...next, ...old].map(({ title }) => [title.en, title]));
  return [...titles.values()].flatMap((title) => {
    const sentencesIn = (sections: typeof next): readonly Localized[] =>
      sections.find((section) => section.title.en === title.en)?.sentences ?? [];
    const [was, is] = [sentencesIn(old), sentencesIn(next)];
    const [removed, added] = [without(was, is), without(is, was)];
    return removed.length + added.length === 0 ? [] : { title, removed, added };
  });
}

function sectionsOf(document: ProgramDocument): ReturnType<typeof describeProgram> {
  return [{ title: { en: 'Name', ja: '名称' }, sentences: [document.name] }, ...describeProgram(document)];
}

function without(sentences: readonly Localized[], others: readonly Localized[]): Localized[] {
  return sentences.filter(({ en, ja }) => !others.some((other) => other.en === en && other.ja === ja));
}
