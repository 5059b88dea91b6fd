import { Controller, type StreamableFile } from '@nestjs/common';
import { exportValue, getValue, type InputOf, listAppraisals, listPricedEvents, sumProgramCosts } from '#contracts';
import { UNMEASURED, valueOf, type ValueReport } from '#domain';
import { writeExcelCsv } from '#finance-files';
import { rowsOfValue, VALUE_COLUMNS } from '#reporting';
import { download, Input, Serves } from '#service-kit';
import { ServicesClient } from '../services/services-client';

/** Dispatch knows the events and prices, baseline the kWh, and settlement the money. None needs a copy of the others'. */
@Controller()
export class ValueController {
  constructor(private readonly services: ServicesClient) {}

  @Serves(getValue)
  async get(@Input() { programId, from, through }: InputOf<typeof getValue>): Promise<ValueReport> {
    const [{ program, assumptions, events }, { items }, posted] = await Promise.all([
      this.services.call('dispatch', listPricedEvents, { programId, from, through }),
      this.services.call('baseline', listAppraisals, { programId }),
      this.services.call('settlement', sumProgramCosts, { programId }),
    ]);
    const appraisals = new Map(items.map(({ eventId, ...appraisal }) => [eventId, appraisal]));
    const facts = events.map((event) => ({ ...event, ...(appraisals.get(event.id) ?? UNMEASURED) }));
    return valueOf({ program, events: facts, posted, assumptions, from, through });
  }

  @Serves(exportValue)
  async export(@Input() input: InputOf<typeof exportValue>): Promise<StreamableFile> {
    const rows = rowsOfValue(await this.get(input), input.language);
    return download(`${input.programId}-value.csv`, writeExcelCsv(VALUE_COLUMNS, input.language, [rows]));
  }
}
