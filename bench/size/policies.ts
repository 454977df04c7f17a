import { provideGrappa } from 'ngx-grappa';
import {
  Cached,
  CircuitBreaker,
  Debounce,
  Dedupe,
  Fallback,
  Invalidates,
  Latest,
  Log,
  Retry,
  Throttle,
  Timeout,
} from 'ngx-grappa/policies';
import { start } from './start';
import { Users } from './users';

const use = [
  Retry(),
  Timeout(1000),
  CircuitBreaker(),
  Fallback(null),
  Cached(),
  Dedupe(),
  Invalidates('a'),
  Debounce(),
  Throttle(),
  Latest(),
  Log(),
];

start(Users, provideGrappa({ use }));
