import { zipSync } from 'fflate';
import { formatSlotBoundary, formatSlotStart, MISSING, slotsBetween } from '#domain';
import { DayCollector, Inspection, readReadings, Survey } from '#meter-files';

export const POINT = '0300112233445566778899';
export const SLOTS = slotsBetween(0, 48);
export const timeOf = formatSlotBoundary;
export const lines = (...rows) => rows.flat().join('\n');

/** Of a text, a buffer, a list of either, or a generator of buffers. */
export const bytesOf = (content) => (content.next ? content : [content].flat().map((chunk) => Buffer.from(chunk)));

/** Reads a file as the command does. A reading is `site 2024-07-24T17:00 Wh`. */
export async function readFile(content, options = {}) {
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
  return { readings, report: survey.report };
}

export const readingsIn = async (content, options?) => (await readFile(content, options)).readings;

/** The same bytes at any time, so that a seed replays. */
export function zipOf(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, new Uint8Array(Buffer.from(content))]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2024-07-24T12:00' }));
}

const relation = (id, type, target) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
export const sheetRow = (...texts) =>
  `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;

/** The parts of a workbook, for `zipOf`, with what only Excel itself writes. */
export const workbookParts = (rows, { properties = '', strings = '', sheets = '' } = {}) => ({
  'xl/workbook.xml': `<workbook xmlns:r="r">${properties}<sheets><sheet name="7月" r:id="a"/>${sheets}</sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>${relation('a', 'worksheet', '/xl/one.xml')}${relation('b', 'sharedStrings', 'texts.xml')}${relation('c', 'styles', 'styles.xml')}</Relationships>`,
  'xl/styles.xml':
    '<styleSheet><numFmts><numFmt numFmtId="170" formatCode="0.0&quot; kWh&quot;;[Red]0"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="170"/></cellXfs></styleSheet>',
  'xl/texts.xml': `<sst>${strings}</sst>`,
  'xl/one.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
});

const element = (name, ...content) => `<${name}>${content.flat().join('')}</${name}>\n`;
const fields = (values) =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : element(name, value)));
const message = (...body) => element('SBD-MSG', element('JPMGRP', element('JPTRM', ...body)));

/** One meter's value. Without one, it is marked as missing. */
const pointOf = ({ site = POINT, meter = '1', kwh, tag = 'JP06125' }) =>
  fields({ JP06400: site, JP06120: '髙橋商店', JP06121: meter, JP06122: kwh === undefined ? 1 : 0, [tag]: kwh });

export const oneSlotMessage = (date, code, points) =>
  message(
    fields({ JP06116: date, JP06219: code }),
    element(
      'JPM00010',
      points.map((point) => element('JPMR00010', pointOf(point))),
    ),
  );

export function dailyMessage(date, pointsByCode) {
  const slotOf = ([code, points]) =>
    element(
      'JPMR00010',
      fields({ JP06219: code }),
      element(
        'JPM00011',
        points.map((point) => element('JPMR00011', pointOf(point))),
      ),
    );
  return message(fields({ JP06116: date }), element('JPM00010', Object.entries(pointsByCode).map(slotOf)));
}

export function confirmedMessage(date, sites) {
  const valuesOf = (values) =>
    element(
      'JPM00014',
      values.map(([JP06219, JP06424, JP06425]) => element('JPMR00014', fields({ JP06219, JP06424, JP06425 }))),
    );
  const siteOf = ({ site = POINT, type = 1, values }) =>
    element(
      'JPMR00010',
      fields({ JP06400: site, JP06404: type, JP06405: values ? 0 : 1 }),
      values ? element('JPM00013', element('JPMR00013', fields({ JP06423: date }), valuesOf(values))) : [],
    );
  return message(element('JPM00010', sites.map(siteOf)));
}
