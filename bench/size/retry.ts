import { provideGrappa } from 'ngx-grappa';
import { Retry } from 'ngx-grappa/policies';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa({ use: [Retry()] }));
