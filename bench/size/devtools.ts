import { provideGrappa } from 'ngx-grappa';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa(), provideGrappaDevtools());
