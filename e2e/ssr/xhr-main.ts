import { bootstrapApplication } from '@angular/platform-browser';
import { providersFor, Root } from './xhr-app';

void bootstrapApplication(Root, { providers: providersFor(location.origin) })
  .then((app) => app.whenStable())
  .then(() => (document.title = 'Hydrated'));
