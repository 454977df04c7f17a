import { Type } from '@angular/core';
import { AccountPanel } from '../account/account-panel';
import { FaultsPanel } from '../faults/faults-panel';
import { NoteList } from '../notes/note-list';
import { OutboxPanel } from '../notes/outbox-panel';
import { ReleaseList } from '../releases/release-list';
import { ReactiveSignUp } from '../sign-up/reactive-sign-up';
import { SignalSignUp } from '../sign-up/signal-sign-up';
import { AnswerPanel } from '../streams/answer-panel';
import { DownloadPanel } from '../streams/download-panel';
import { FeedPanel } from '../streams/feed-panel';
import { TaskList } from '../tasks/task-list';
import { MemberList } from '../team/member-list';
import { UploadPanel } from '../upload/upload-panel';
import { UsersAndPosts } from '../users/users-and-posts';
import type { SOURCES } from './sources';

/** One page of the demo. */
export interface Topic {
  readonly path: string;
  readonly name: string;
  readonly panels: readonly Type<unknown>[];
  readonly files: readonly (keyof typeof SOURCES)[];
}

export const TOPICS: readonly Topic[] = [
  { path: '', name: 'Basics', panels: [UsersAndPosts], files: ['users-api.ts', 'posts-api.ts'] },
  { path: 'live', name: 'Live', panels: [MemberList], files: ['team-api.ts', 'member-count.ts'] },
  { path: 'pages', name: 'Pages', panels: [TaskList], files: ['tasks-api.ts', 'task-store.ts'] },
  { path: 'offline', name: 'Offline', panels: [NoteList, OutboxPanel], files: ['notes-api.ts'] },
  {
    path: 'forms',
    name: 'Forms',
    panels: [ReactiveSignUp, SignalSignUp],
    files: ['reactive-sign-up.ts', 'signal-sign-up.ts'],
  },
  { path: 'auth', name: 'Auth', panels: [AccountPanel], files: ['account-api.ts'] },
  { path: 'faults', name: 'Faults', panels: [FaultsPanel], files: ['faults-api.ts'] },
  {
    path: 'streams',
    name: 'Streams',
    panels: [AnswerPanel, FeedPanel, AccountPanel, DownloadPanel, UploadPanel],
    files: ['streams-api.ts', 'files-api.ts'],
  },
  { path: 'openapi', name: 'OpenAPI', panels: [ReleaseList], files: ['releases-api.ts'] },
];
