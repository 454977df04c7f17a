import { defineFeature, provideGrappa } from 'ngx-grappa';
import { start } from './start';
import { Users } from './users';

// It does nothing, and so shows what comes with the first feature of any kind.
start(Users, provideGrappa({ use: [defineFeature({ kind: {}, setup: () => undefined })] }));
