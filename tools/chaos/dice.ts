import { mersenne, type RandomGenerator, unsafeUniformIntDistribution } from 'pure-rand';
import { itemAt } from '#domain';

/** The same seed gives the same readings, events and faults. Where a fault strikes is up to the machine's timing. */
export class Dice {
  private readonly generator: RandomGenerator;

  constructor(seed: number) {
    this.generator = mersenne(seed);
  }

  /** Dice of their own, for whoever throws an unforeseeable number of times. */
  fork(): Dice {
    return new Dice(this.between(0, 2 ** 31));
  }

  between(least: number, most: number): number {
    return unsafeUniformIntDistribution(least, most, this.generator);
  }

  pick<Item>(items: readonly Item[]): Item {
    return itemAt(items, this.between(0, items.length - 1));
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.between(0, left.length - 1), 1));
  }
}
