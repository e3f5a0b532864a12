// A seeded source of choices, for generators that are easier to write as functions than as combinators.
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  /** From 0 up to, and not including, `bound`. */
  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(this.state ^ (this.state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * bound);
  }

  chance(probability) {
    return this.below(1000) < probability * 1000;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  shuffled(options) {
    const rest = [...options];
    return options.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }

  /** At most `count` of `options`. */
  some(options, count) {
    return options.length > count ? this.shuffled(options).slice(0, count) : options;
  }

  /** Runs one of the `[weight, action]` choices. */
  weighted(choices) {
    let roll = this.below(choices.reduce((sum, [weight]) => sum + weight, 0));
    return choices.find(([weight]) => (roll -= weight) < 0)[1]();
  }
}
