import { itemAt } from '#domain';
import { chanceOf } from './chance';
import { DEMO } from './programs';

export interface DemoSite {
  /** Of its contract, and of its customer. */
  readonly id: string;
  readonly supplyPoint: string;
  readonly name: string;
  readonly programId: string;
  readonly kind: 'household' | 'company';
  /** Use in its busiest half hour. */
  readonly peakWh: number;
  /** How far it follows a call. */
  readonly answersPercent: number;
  readonly quirk?: 'is-away' | 'falls-silent' | 'never-accepts' | 'waits-for-review';
}

type Sketch = [name: string, peakWh: number, answersPercent: number, quirk?: DemoSite['quirk']];

const SKETCHES: Record<string, Sketch[]> = {
  [DEMO.tokyoGas]: [
    ['世帯（日中不在）', 560, 0, 'is-away'],
    ['世帯（オール電化）', 1500, 45],
    ['世帯（単身）', 380, 20],
    ['商店', 14_000, 20],
    ['工房', 60_000, 55],
    ['食堂', 18_000, -10],
    ['倉庫', 30_000, 25, 'falls-silent'],
    ['事務所', 9000, 15, 'waits-for-review'],
  ],
  [DEMO.shizuoka]: [
    ['世帯（戸建て）', 1200, 50],
    ['世帯（集合住宅）', 700, 30],
    ['世帯（別荘）', 400, 0, 'never-accepts'],
  ],
  [DEMO.marubeni]: [
    ['物流センター', 120_000, 30],
    ['印刷所', 45_000, 18],
    ['ホテル', 80_000, 6],
  ],
  [DEMO.iGrid]: [
    ['スーパー', 70_000, 16],
    ['ドラッグストア', 24_000, 12],
    ['世帯（二世帯）', 1100, 35],
  ],
  [DEMO.signUp]: [
    ['世帯（新規 1）', 600, 0],
    ['世帯（新規 2）', 800, 0],
  ],
};

/** Made up. No grid area has the number 99, so none of these can be a real supply point. */
export const DEMO_SITES: readonly DemoSite[] = Object.entries(SKETCHES)
  .flatMap(([programId, sketches]) => sketches.map((sketch) => ({ programId, sketch })))
  .map(({ programId, sketch: [name, peakWh, answersPercent, quirk] }, index) => ({
    id: `demo-${String(index + 1).padStart(2, '0')}`,
    supplyPoint: `99${String(index + 1).padStart(20, '0')}`,
    name: `サンプル${name}`,
    programId,
    kind: name.startsWith('世帯') ? 'household' : 'company',
    peakWh,
    answersPercent,
    quirk,
  }));

const HOMES = 400;

/** Enough for a control group. One in four pays no heed to a call. */
export const DEMO_HOMES: readonly DemoSite[] = Array.from({ length: HOMES }, (_, index) => {
  const [size = 0, zeal = 0] = chanceOf('home', index);
  const number = String(index + 1).padStart(3, '0');
  return {
    id: `demo-home-${number}`,
    supplyPoint: `99${`1${number}`.padStart(20, '0')}`,
    name: `サンプル世帯 ${number}`,
    programId: DEMO.netSavings,
    kind: 'household',
    peakWh: 350 + 3 * size,
    answersPercent: zeal < 64 ? 0 : 8 + (zeal % 33),
  };
});

export function siteOf(programId: string, place: number): DemoSite {
  return itemAt(
    DEMO_SITES.filter((site) => site.programId === programId),
    place,
  );
}

/** It used next to nothing, and saved nothing. */
export const AWAY_HOME = siteOf(DEMO.tokyoGas, 0);

const { id } = siteOf(DEMO.shizuoka, 0);
/** One who has events to accept. */
export const SHOWN_MEMBER = { customerId: id, applicantId: id };
