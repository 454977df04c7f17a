import { provideGrappa } from 'ngx-grappa';
import { restMutation, restPages, restResource } from 'ngx-grappa/signals';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa(), { provide: 'kept', useValue: [restResource, restMutation, restPages] });
