import { provideGrappa } from 'ngx-grappa';
import { Sse } from 'ngx-grappa/streams';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa({ use: [Sse()] }));
