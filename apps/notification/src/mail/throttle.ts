/** Holds sending to a steady rate. A pause earns a tenth of a second's worth at most, so there is no burst after it. */
export class Throttle {
  private readonly most: number;
  private earned: number;
  private lastMs = 0;

  constructor(private readonly perSecond: number) {
    this.most = Math.max(perSecond / 10, 1);
    this.earned = this.most;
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
