import { createHash } from "node:crypto";

/** Choices that depend on the seed alone. */
export class Random {
  #count = 0;

  constructor(seed) {
    this.seed = seed;
  }

  /** At least 0, and less than 1. */
  fraction() {
    const digest = createHash("sha256").update(`${this.seed} ${this.#count++}`).digest();
    return digest.readUInt32BE() / 2 ** 32;
  }

  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(share) {
    return this.fraction() < share;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Picks an item, in proportion to what `weightOf` gives for it. */
  weighted(items, weightOf) {
    let rest = this.fraction() * items.reduce((sum, item) => sum + weightOf(item), 0);
    return items.find((item) => (rest -= weightOf(item)) < 0);
  }

  several(least, most, make) {
    return Array.from({ length: this.between(least, most) }, make);
  }
}
