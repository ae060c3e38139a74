const { TestEnvironment } = require('jest-environment-node');

/** Gives tests what jest-native.cjs needs. They also share the server's clock, so that they can move it. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, { requireNatively: require, Date, Error });

    // As in src/cli/runtime.ts: graphql decides when it loads whether to run a costly check on every value.
    const { NODE_ENV } = process.env;
    process.env.NODE_ENV = 'production';
    require('graphql');
    require('reflect-metadata');
    process.env.NODE_ENV = NODE_ENV;
  }
};
