import { formatSlotBoundary, formatSlotStart, MISSING, slotsBetween } from '#domain';
import { DayCollector, Inspection, readReadings, Survey } from '#meter-files';
import { noteRefusal, noteReport } from './wording';

export const SLOTS = slotsBetween(0, 48);
export const timeOf = formatSlotBoundary;

/** Of a text, a buffer, a list of either, or a generator of buffers. */
export const bytesOf = (content) => (content.next ? content : [content].flat().map((chunk) => Buffer.from(chunk)));

/** Reads a file as the command does. A reading is `site 2024-07-24T17:00 Wh`. */
export const readFile = (content, options = {}) => noteRefusal(read(content, options));

async function read(content, options) {
  const inspection = new Inspection(options, (name, value) => `${name}=${value ?? true}`);
  const [collector, survey] = [new DayCollector(inspection), new Survey(inspection)];
  for await (const runs of readReadings(bytesOf(content), inspection)) {
    survey.addRuns(runs);
    for (const run of runs) collector.add(run);
  }
  const days = collector.finish();
  survey.addDays(days, collector.repeats);
  const readings = days.flatMap(({ site, day, wh }) =>
    [...wh].flatMap((value, slot) =>
      value === MISSING ? [] : `${site} ${formatSlotStart(day, slot).slice(0, 16)} ${value}`,
    ),
  );
  return { readings, report: noteReport(survey.report) };
}

export const readingsIn = async (content, options?) => (await readFile(content, options)).readings;
