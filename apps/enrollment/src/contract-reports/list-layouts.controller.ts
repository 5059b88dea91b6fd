import { Controller } from '@nestjs/common';
import { getListLayout, type InputOf, LIST_ROWS, type ResponseOf } from '#contracts';
import { fieldsOf, japaneseHeadingOf } from '#meter-files';
import { Input, Serves } from '#service-kit';

@Controller()
export class ListLayoutsController {
  @Serves(getListLayout)
  get(@Input() { list }: InputOf<typeof getListLayout>): ResponseOf<typeof getListLayout> {
    return {
      columns: fieldsOf(LIST_ROWS[list]).map((field) => ({
        heading: { en: field.columns[0], ja: japaneseHeadingOf(field) },
        kind: field.kind,
        isRequired: field.isRequired,
        choices: field.choices.map(({ value, names }) => ({ en: value, ja: names[0] ?? value })),
      })),
    };
  }
}
