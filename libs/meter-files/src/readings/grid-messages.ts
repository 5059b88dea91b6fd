import {
  at,
  type Day,
  InputError,
  MISSING,
  parseDay,
  parseKwh,
  type Precedence,
  quote,
  type Slot,
  SLOTS_PER_DAY,
} from '#domain';
import { asKey } from '../cells/text';
import { FileError } from '../file-error';
import type { TextFile } from '../files/open-file';
import { childOf, childrenOf, readXml, type XmlElement } from '../files/xml';
import type { Inspection } from '../inspection';
import { LIMITS } from '../limits';
import { overLimit } from '../refusals';
import { MeterSums, type Point } from './meter-sums';
import type { ReadingRun } from './reading-run';
import type { SiteKeys } from './site-keys';
import { withinLimit } from './values';

/** The elements of the grid operators' messages. */
const TAG = {
  date: 'JP06116',
  slot: 'JP06219',
  supplyPoint: 'JP06400',
  controlNumber: 'JP06121',
  result: 'JP06122',
  highVoltageKwh: 'JP06123',
  lowVoltageKwh: 'JP06125',
  supplyType: 'JP06404',
  provision: 'JP06405',
  confirmedDate: 'JP06423',
  confirmedKwh: 'JP06424',
  partialKwh: 'JP06425',
} as const;
const [HAS_VALUE, NOT_PROVIDED, PARTIAL_SUPPLY] = ['0', '1', '2'];

type Rank = Exclude<Precedence['rank'], 'operator'>;
const NAMES: Record<Rank, RegExp> = {
  'one-slot': /W4(?<low>[01])110\d{12}(?<revision>\d\d)/i,
  daily: /W4(?<low>[01])120\d{12}(?<revision>\d\d)/i,
  confirmed: /W512[12]0\d{8}(?<revision>\d\d)/i,
};

/** Streams a grid operator's message: one half hour, one day, or confirmed values. */
export async function* readGridMessage(
  file: TextFile,
  inspection: Inspection,
  sites: SiteKeys,
): AsyncGenerator<ReadingRun[]> {
  inspection.understanding.format.push('XML');
  const message = new GridMessage(file.names, inspection, sites);
  const isRecord = ({ name }: XmlElement): boolean => name === 'JPMR00010' || name === 'JPMR00011' || name === 'JPTRM';

  for await (const elements of readXml(file.text, isRecord)) yield elements.flatMap((element) => message.take(element));
}

class GridMessage {
  private readonly named: { rank: Rank; revision: number; isLowVoltage: boolean } | undefined;
  private readonly sums = new MeterSums();
  /** Points wait here until the element around them has closed, and its slot is known. */
  private points: Point[] = [];
  private rank: Rank | undefined;
  private hasBody = false;

  constructor(
    names: readonly string[],
    private readonly inspection: Inspection,
    private readonly sites: SiteKeys,
  ) {
    [this.named] = names.flatMap((name) =>
      Object.entries(NAMES).flatMap(([rank, form]) => {
        const { revision, low } = form.exec(name.replace(/^.*[/\\]/s, ''))?.groups ?? {};
        return revision === undefined
          ? []
          : { rank: rank as Rank, revision: Number(revision), isLowVoltage: low === '1' };
      }),
    );
  }

  take(element: XmlElement): ReadingRun[] {
    if (element.parent === undefined) return this.finish(element);
    if (element.name === 'JPTRM') return this.takeBody(element);
    try {
      if (childOf(element, TAG.provision) ?? childOf(element, 'JPM00013')) return this.takeConfirmed(element);
      if (element.name === 'JPMR00010' && (childOf(element, 'JPM00011') ?? childOf(element, TAG.slot))) {
        this.placePoints(element, 'daily');
      } else this.points.push(this.pointOf(element));
    } catch (error) {
      this.inspection.reject(element.line, error);
      this.withhold(element);
    }
    if (this.points.length > LIMITS.messageMeters) throw overLimit('messageMeters', `line ${element.line}`);
    return [];
  }

  private takeBody(body: XmlElement): ReadingRun[] {
    this.hasBody = true;
    return at(`line ${body.line}`, () => {
      if (this.points.length > 0) this.placePoints(body, 'one-slot');
      return this.sums.isEmpty
        ? []
        : this.sums.take(field(body, TAG.date, parseDate), (warning) => this.inspection.warn(warning));
    });
  }

  private placePoints(around: XmlElement, rank: Rank): void {
    this.noteRank(rank);
    const points = this.points;
    this.points = [];
    const slot = field(around, TAG.slot, parseSlot);
    for (const point of points) {
      try {
        this.sums.add(point, slot);
      } catch (error) {
        this.inspection.reject(point.line, error);
      }
    }
  }

  private pointOf(record: XmlElement): Point {
    const site = field(record, TAG.supplyPoint, this.sites.parse);
    const [own, other] = this.named?.isLowVoltage
      ? [TAG.lowVoltageKwh, TAG.highVoltageKwh]
      : [TAG.highVoltageKwh, TAG.lowVoltageKwh];
    const tag = textOf(record, own) === '' && textOf(record, other) !== '' ? other : own;
    const wh = field(record, TAG.result, String) === HAS_VALUE ? field(record, tag, this.parseValue) : MISSING;
    return { site, meter: meterOf(record), wh, line: record.line };
  }

  /** A meter whose point is left out still counts, so that the site's other meters do not pass for its whole use. */
  private withhold(record: XmlElement): void {
    if (childOf(record, TAG.controlNumber) === undefined) return;
    const meter = at(`line ${record.line}`, () => meterOf(record));
    try {
      const site = this.sites.parse(textOf(record, TAG.supplyPoint));
      this.points.push({ site, meter, wh: MISSING, line: record.line });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  private takeConfirmed(record: XmlElement): ReadingRun[] {
    this.noteRank('confirmed');
    if (textOf(record, TAG.provision) === NOT_PROVIDED) {
      this.inspection.passOver(record.line, `no values are provided for ${textOf(record, TAG.supplyPoint)}`);
      return [];
    }
    const site = field(record, TAG.supplyPoint, this.sites.parse);
    const tag = textOf(record, TAG.supplyType) === PARTIAL_SUPPLY ? TAG.partialKwh : TAG.confirmedKwh;

    return childrenOf(record, 'JPM00013', 'JPMR00013').flatMap((date) => {
      const day = field(date, TAG.confirmedDate, parseDate);
      return childrenOf(date, 'JPM00014', 'JPMR00014').map((value) => ({
        site,
        day,
        firstSlot: field(value, TAG.slot, parseSlot),
        wh: [textOf(value, tag) === '' ? MISSING : field(value, tag, this.parseValue)],
        line: value.line,
      }));
    });
  }

  private noteRank(rank: Rank): void {
    const before = this.rank ?? this.named?.rank ?? rank;
    if (before !== rank) {
      throw new FileError(`the message has the shape of ${rank} values, but its name or its start says ${before}`);
    }
    this.rank = rank;
  }

  private finish(root: XmlElement): ReadingRun[] {
    const { inspection } = this;
    if (root.name !== 'SBD-MSG' || !this.hasBody) {
      throw new FileError(
        `this XML is ${quote(root.name)}, and no grid operator's message, which is SBD-MSG/JPMGRP/JPTRM`,
      );
    }
    const rank = inspection.agree('rank', this.rank ?? this.named?.rank) ?? 'daily';
    const revision = inspection.agree('revision', this.named?.revision);
    if (revision === undefined) {
      throw inspection.unclear(
        "the message's revision is in its name, which is not like W4112020240724000000….xml",
        'revision',
        ['NUMBER'],
      );
    }
    inspection.precedence = { rank, revision };
    Object.assign(inspection.understanding, {
      layout: `a grid operator's ${rank} values`,
      labels: 'by code',
      unit: 'kWh',
    });
    return [];
  }

  private readonly parseValue = (text: string): number => withinLimit(parseKwh(text), text, this.inspection);
}

function textOf(parent: XmlElement, name: string): string {
  const text = childOf(parent, name)?.text.trim() ?? '';
  if (text.length > LIMITS.cellCharacters) throw overLimit('cellCharacters', name);
  return text;
}

function meterOf(record: XmlElement): string {
  return at(TAG.controlNumber, () => asKey(textOf(record, TAG.controlNumber)));
}

function field<Value>(parent: XmlElement, name: string, parse: (text: string) => Value): Value {
  const text = textOf(parent, name);
  if (text === '') throw new InputError(`${parent.name} lacks its ${name}`);
  return at(name, () => parse(text));
}

function parseDate(text: string): Day {
  if (!/^\d{8}$/.test(text)) throw new InputError(`${quote(text)} is not a date of the form 20240724`);
  return parseDay(text.replace(/(....)(..)(..)/, '$1-$2-$3'));
}

function parseSlot(text: string): Slot {
  if (/^\d\d?$/.test(text) && Number(text) >= 1 && Number(text) <= SLOTS_PER_DAY) return Number(text) - 1;
  throw new InputError(`${quote(text)} is not a slot code from 1 to 48`);
}
