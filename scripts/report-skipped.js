// A reporter for Jest, which counts the tests that it skips but does not say why. test/support/needs.ts writes the reasons.
export default class {
  onRunComplete(_, { testResults: files }) {
    const reasons = files
      .flatMap(({ testResults }) => testResults)
      .flatMap(({ fullName }) => /\[(for lack of [^\]]+)\]/.exec(fullName)?.[1] ?? []);
    for (const reason of new Set(reasons)) {
      const { length } = reasons.filter((each) => each === reason);
      process.stderr.write(`Skipped ${length} ${length === 1 ? "test" : "tests"} ${reason}.\n`);
    }
  }
}
