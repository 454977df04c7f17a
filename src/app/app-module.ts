import { inject, NgModule, provideBrowserGlobalErrorListeners } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { GrappaModule } from 'ngx-grappa';
import { provideAspects } from 'ngx-grappa/aspects';
import { provideAuth } from 'ngx-grappa/auth';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { AccountApi } from './account/account-api';
import { AccountPanel } from './account/account-panel';
import { Announcer } from './announce/announcer';
import { App } from './app';
import { BACKEND } from './backend';
import { FaultsPanel } from './faults/faults-panel';
import { PostList } from './posts/post-list';
import { ReleaseList } from './releases/release-list';
import { AnswerPanel } from './streams/answer-panel';
import { DownloadPanel } from './streams/download-panel';
import { FeedPanel } from './streams/feed-panel';
import { UploadPanel } from './upload/upload-panel';
import { UserList } from './users/user-list';

@NgModule({
  declarations: [App],
  imports: [
    BrowserModule,
    GrappaModule.forRoot({ baseUrl: '/api' }),
    UserList,
    PostList,
    AccountPanel,
    FaultsPanel,
    UploadPanel,
    AnswerPanel,
    FeedPanel,
    DownloadPanel,
    ReleaseList,
  ],
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideAuth({
      storage: 'local',
      refresh: ({ refreshToken }) => inject(AccountApi).refresh({ refreshToken }),
      onDenied: () => inject(Announcer).say('Your session has ended.'),
    }),
    provideAspects(Announcer),
    provideGrappaDevtools({ prepared: () => import('./mocks/prepared') }),
    BACKEND,
  ],
  bootstrap: [App],
})
export class AppModule {}
