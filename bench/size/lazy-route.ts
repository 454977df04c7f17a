import { provideGrappa } from 'ngx-grappa';
import { start } from './start';
import { Users } from './users';

// An app's first lazy chunk splits its main bundle in two, which compresses less well.
start(Users, provideGrappa(), { provide: 'lazy', useValue: () => import('./lazy-part') });
