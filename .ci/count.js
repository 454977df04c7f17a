const { readdirSync, readFileSync } = require('node:fs');

const failedSteps = +process.argv[2];
const total = { passed: 0, failed: 0 };

for (const name of readdirSync('tmp/results')) {
  const result = JSON.parse(readFileSync(`tmp/results/${name}`, 'utf8'));
  // The forms of Jest, Playwright and karma.conf.js.
  total.passed += result.numPassedTests ?? result.stats?.expected ?? result.passed;
  total.failed += result.numFailedTests ?? result.stats?.unexpected ?? result.failed;
}

// A step such as the linter can fail with no failed test.
const failed = Math.max(total.failed, failedSteps);
console.log(`${total.passed} passed, ${failed} failed`);
process.exit(failed || !total.passed ? 1 : 0);
