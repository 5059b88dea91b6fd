/** Holds something to a steady rate. A pause earns up to `most`, by default a tenth of a second's worth. */
export class Throttle {
  private earned: number;
  private lastMs = 0;

  constructor(
    private readonly perSecond: number,
    private readonly most = Math.max(perSecond / 10, 1),
  ) {
    this.earned = most;
  }

  allowedAt(nowMs: number): number {
    this.earned = Math.min(this.earned + ((nowMs - this.lastMs) * this.perSecond) / 1000, this.most);
    this.lastMs = nowMs;
    return Math.floor(this.earned);
  }

  spend(count: number): void {
    this.earned -= count;
  }
}
