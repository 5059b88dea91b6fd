import { Controller } from '@nestjs/common';
import {
  type InputOf,
  listTemplates,
  replaceTemplate,
  resetTemplate,
  type ResponseOf,
  type Template,
} from '#contracts';
import { Database } from '#database';
import { at, languageSchema, NOTICE_KINDS } from '#domain';
import { Input, ProgramCopies, Serves } from '#service-kit';
import { ALL_PROGRAMS, assertUsable, loadTemplates, templateEntity } from './templates';

@Controller()
export class TemplatesController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(listTemplates)
  async list(@Input() input: InputOf<typeof listTemplates>): Promise<ResponseOf<typeof listTemplates>> {
    const programId = await this.scopeOf(input);
    const templateOf = await loadTemplates(this.database);
    return {
      items: NOTICE_KINDS.flatMap((kind) =>
        languageSchema.options.map((language) => templateOf(programId, kind, language)),
      ),
    };
  }

  @Serves(replaceTemplate)
  async replace(@Input() input: InputOf<typeof replaceTemplate>): Promise<Template> {
    const { kind, language, body } = input;
    const programId = await this.scopeOf(input);
    for (const part of ['subject', 'text'] as const) at(part, () => assertUsable(kind, body[part]));
    await this.database.entities.upsert(templateEntity, { programId, kind, language, ...body }, [
      'programId',
      'kind',
      'language',
    ]);
    return (await loadTemplates(this.database))(programId, kind, language);
  }

  @Serves(resetTemplate)
  async reset(@Input() input: InputOf<typeof resetTemplate>): Promise<Template> {
    const { kind, language } = input;
    const programId = await this.scopeOf(input);
    await this.database.entities.delete(templateEntity, { programId, kind, language });
    return (await loadTemplates(this.database))(programId, kind, language);
  }

  private async scopeOf({ programId }: { programId?: string }): Promise<string> {
    return programId === undefined ? ALL_PROGRAMS : (await this.programs.known(programId)).id;
  }
}
