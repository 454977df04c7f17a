// The bundler gives these files as text, so that a page shows the very code that it runs. TypeScript does not know
// the import attribute, and looks for a default export.

// @ts-expect-error -- Text.
import accountApi from '../account/account-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import faultsApi from '../faults/faults-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import notesApi from '../notes/notes-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import postsApi from '../posts/posts-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import releasesApi from '../releases/api/releases-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import reactiveSignUp from '../sign-up/reactive-sign-up' with { loader: 'text' };
// @ts-expect-error -- Text.
import signalSignUp from '../sign-up/signal-sign-up' with { loader: 'text' };
// @ts-expect-error -- Text.
import streamsApi from '../streams/streams-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import taskStore from '../tasks/task-store' with { loader: 'text' };
// @ts-expect-error -- Text.
import tasksApi from '../tasks/tasks-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import memberCount from '../team/member-count' with { loader: 'text' };
// @ts-expect-error -- Text.
import teamApi from '../team/team-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import filesApi from '../upload/files-api' with { loader: 'text' };
// @ts-expect-error -- Text.
import usersApi from '../users/users-api' with { loader: 'text' };

export const SOURCES = {
  'account-api.ts': accountApi as string,
  'faults-api.ts': faultsApi as string,
  'files-api.ts': filesApi as string,
  'member-count.ts': memberCount as string,
  'notes-api.ts': notesApi as string,
  'posts-api.ts': postsApi as string,
  'reactive-sign-up.ts': reactiveSignUp as string,
  'releases-api.ts': releasesApi as string,
  'signal-sign-up.ts': signalSignUp as string,
  'streams-api.ts': streamsApi as string,
  'task-store.ts': taskStore as string,
  'tasks-api.ts': tasksApi as string,
  'team-api.ts': teamApi as string,
  'users-api.ts': usersApi as string,
};
