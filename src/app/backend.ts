import { EnvironmentProviders } from '@angular/core';

/** Nothing is needed for the real server. `npm run start:mock` puts mocks/backend.ts in place of this file. */
export const BACKEND: EnvironmentProviders[] = [];

export const HAS_SERVER = true;
