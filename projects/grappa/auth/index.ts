export { Authenticate } from './authenticate';
export { ForwardCookies, type ForwardCookiesOptions } from './cookies/forward-cookies';
export type { AuthOptions } from './options';
export { provideAuth } from './provide-auth';
export { inQuery } from './query/in-query';
export { AuthSession, type Session } from './session/auth-session';
export type { AuthStorage } from './storage/auth-storage';
