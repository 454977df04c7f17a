import { provideGrappa } from 'ngx-grappa';
import { Authenticate, provideAuth } from 'ngx-grappa/auth';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa({ use: [Authenticate()] }), provideAuth());
