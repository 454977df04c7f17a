import { provideGrappa } from 'ngx-grappa';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa(), provideGrappaMock());
