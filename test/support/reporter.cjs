// Mocha's dot reporter, with a closing line that scripts can read.
const { reporters, Runner } = require("mocha");

module.exports = class extends reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once(Runner.constants.EVENT_RUN_END, () =>
      console.log(`${this.stats.passes} passed, ${this.stats.failures} failed`),
    );
  }
};
