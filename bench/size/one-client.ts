import { provideGrappa } from 'ngx-grappa';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa());
