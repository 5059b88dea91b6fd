import { Injectable } from '@nestjs/common';
import type { Template, TemplateText } from '#contracts';
import type { Database, Sql } from '#database';
import { ALL_PROGRAMS, templateEntity, type TemplateKey } from './template.entity';
import { SHIPPED } from './templates';
import { VARIABLES } from './variables';

@Injectable()
export class TemplateStore {
  /** The program's own template, else the retailer's for all programs, else the shipped one. */
  async inForce(sql: Sql): Promise<(key: TemplateKey) => Template> {
    const stored = await sql.entities.find(templateEntity);
    return ({ programId, kind, language }) => {
      const fitting = stored.filter((each) => each.kind === kind && each.language === language);
      const own =
        fitting.find((each) => each.programId === programId) ?? fitting.find((each) => each.programId === ALL_PROGRAMS);
      const { subject, text } = own ?? SHIPPED[language][kind];
      const source = own === undefined ? 'shipped' : own.programId === ALL_PROGRAMS ? 'retailer' : 'program';
      return { kind, language, subject, text, source, variables: VARIABLES[kind] };
    };
  }

  /** `check` sees the one in force, and may refuse. */
  replace(
    database: Database,
    key: TemplateKey,
    text: TemplateText,
    check: (held: Template) => void,
  ): Promise<Template> {
    return database.transaction(async (tx) => {
      await tx.lock('templates');
      check((await this.inForce(tx))(key));
      await tx.entities.upsert(templateEntity, { ...key, ...text }, ['programId', 'kind', 'language']);
      return (await this.inForce(tx))(key);
    });
  }

  async remove(sql: Sql, key: TemplateKey): Promise<void> {
    await sql.entities.delete(templateEntity, key);
  }
}
