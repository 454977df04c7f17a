// Tests are zoneless, as new apps are. A file named *.zone.spec.ts gets zone.js, for fakeAsync.
if (expect.getState().testPath.endsWith('.zone.spec.ts')) {
  require('jest-preset-angular/setup-env/zone').setupZoneTestEnv();
} else {
  require('jest-preset-angular/setup-env/zoneless').setupZonelessTestEnv();
}

// Correct code gets no warning, so one that a test has not asked for fails it. See `expectWarnings`.
const unexpected = [];
console.warn = (message) => unexpected.push(message);
afterEach(() => expect(unexpected.splice(0)).toEqual([]));
