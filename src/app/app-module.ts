import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, NgModule, provideBrowserGlobalErrorListeners } from '@angular/core';
import { BrowserModule } from '@angular/platform-browser';
import { RouterModule, Routes } from '@angular/router';
import { GrappaModule } from 'ngx-grappa';
import { provideAspects } from 'ngx-grappa/aspects';
import { provideAuth } from 'ngx-grappa/auth';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { provideOffline } from 'ngx-grappa/offline';
import { provideRestCache } from 'ngx-grappa/policies';
import { AccountApi } from './account/account-api';
import { Announcer } from './announce/announcer';
import { App } from './app';
import { BACKEND } from './backend';
import { cutNotesOff } from './notes/network-switch';
import { NotesApi } from './notes/notes-api';
import { TopicPage } from './topics/topic-page';
import { TOPICS } from './topics/topics';

const routes: Routes = [
  ...TOPICS.map((topic) => ({
    path: topic.path,
    title: `${topic.name} · ngx-grappa`,
    component: TopicPage,
    data: { topic },
  })),
  { path: '**', redirectTo: '' },
];

@NgModule({
  declarations: [App],
  imports: [
    BrowserModule,
    GrappaModule.forRoot({ baseUrl: '/api' }),
    RouterModule.forRoot(routes, { useHash: true, bindToComponentInputs: true }),
  ],
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideAuth({
      storage: 'local',
      refresh: ({ refreshToken }) => inject(AccountApi).refresh({ refreshToken }),
      onDenied: () => inject(Announcer).say('Your session has ended.'),
    }),
    provideRestCache({ acrossTabs: true }),
    provideHttpClient(withInterceptors([cutNotesOff])),
    // The notes are public. With private data, give the id of whoever is signed in.
    provideOffline({ clients: [NotesApi], user: () => 'everybody' }),
    provideAspects(Announcer),
    provideGrappaDevtools({ prepared: () => import('./mocks/prepared') }),
    BACKEND,
  ],
  bootstrap: [App],
})
export class AppModule {}
