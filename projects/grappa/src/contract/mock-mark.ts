/** Marks the mock's interceptors, for code that must not import them. */
export const IS_MOCK = /* @__PURE__ */ Symbol('mock interceptor');
