/** What generated files import or use, and the built-in types that an import of the same name would hide. */
export const RESERVED_TYPES = new Set(
  `Array ArrayBuffer Authenticate BigInt Blob Boolean DELETE Date DateShape Dates Download EnvironmentProviders Error
   Fields File Function GET HEAD HTTP Infinity Injectable InjectionToken JSON JsonLines Map Math NaN Number OPTIONS
   Object Observable Omit PATCH POST PUT Partial Pick Promise Readonly Record Reflect RegExp Required RestClient
   RestOptions ReturnsError Set Sse String Symbol Without`.split(/\s+/),
);

/** Members that JavaScript or Angular would call by themselves. */
export const RESERVED_MEMBERS = [...Object.getOwnPropertyNames(Object.prototype), 'ngOnDestroy', 'then', 'toJSON'];
