import { Controller } from '@nestjs/common';
import {
  type InputOf,
  listTemplates,
  previewTemplate,
  replaceTemplate,
  resetTemplate,
  type ResponseOf,
  type Template,
  TEMPLATE_KINDS,
  type TemplateKind,
  type TemplateText,
} from '#contracts';
import { Database } from '#database';
import { at, languageSchema } from '#domain';
import { Input, Problem, ProgramCopies, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { sampleVariables } from './samples';
import { ALL_PROGRAMS } from './template.entity';
import { TemplateStore } from './template.store';
import { assertUsable, render } from './templates';

@Controller()
export class TemplatesController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly templates: TemplateStore,
  ) {}

  @Serves(listTemplates)
  async list(@Input() input: InputOf<typeof listTemplates>): Promise<ResponseOf<typeof listTemplates>> {
    const programId = await this.scopeOf(input);
    const templateOf = await this.templates.inForce(this.database);
    return {
      items: TEMPLATE_KINDS.flatMap((kind) =>
        languageSchema.options.map((language) => templateOf({ programId, kind, language })),
      ),
    };
  }

  @Serves(replaceTemplate)
  async replace(@Input() input: InputOf<typeof replaceTemplate>): Promise<Template> {
    const {
      kind,
      language,
      body: { expected, ...text },
    } = input;
    const key = { programId: await this.scopeOf(input), kind, language };
    assertPartsUsable(kind, text);
    return this.templates.replace(this.database, key, text, (held) => {
      if (expected === undefined || (expected.subject === held.subject && expected.text === held.text)) return;
      throw new Problem('changed', phrase('template-changed'));
    });
  }

  @Serves(previewTemplate)
  preview(@Input() { kind, language, body }: InputOf<typeof previewTemplate>): TemplateText {
    assertPartsUsable(kind, body);
    return render(body, sampleVariables(language, body.cases));
  }

  @Serves(resetTemplate)
  async reset(@Input() input: InputOf<typeof resetTemplate>): Promise<Template> {
    const key = { programId: await this.scopeOf(input), kind: input.kind, language: input.language };
    await this.templates.remove(this.database, key);
    return (await this.templates.inForce(this.database))(key);
  }

  private async scopeOf({ programId }: { programId?: string }): Promise<string> {
    return programId === undefined ? ALL_PROGRAMS : (await this.programs.known(programId)).id;
  }
}

function assertPartsUsable(kind: TemplateKind, text: TemplateText): void {
  for (const part of ['subject', 'text'] as const) at(part, () => assertUsable(kind, text[part]));
}
