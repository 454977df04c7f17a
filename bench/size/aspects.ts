import { provideGrappa } from 'ngx-grappa';
import { Aspect, provideAspects } from 'ngx-grappa/aspects';
import { start } from './start';
import { Users } from './users';

start(Users, provideGrappa({ use: [Aspect({})] }), provideAspects());
