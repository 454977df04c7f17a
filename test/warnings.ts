/** Gives the list into which the warnings of each test of the enclosing block go. Any other warning fails its test. */
export function expectWarnings() {
  const warnings: string[] = [];
  let spy: jest.SpyInstance;
  beforeEach(() => {
    warnings.length = 0;
    spy = jest.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message));
  });
  afterEach(() => spy.mockRestore());
  return warnings;
}
