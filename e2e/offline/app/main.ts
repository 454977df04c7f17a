import { startNotes } from './notes';
import { runStorageCases } from './storage-cases';

if (location.hash === '#storage') {
  void runStorageCases()
    .catch((error) => `${error}`)
    .then((results) => fetch('/results', { method: 'POST', body: JSON.stringify(results) }));
} else {
  void startNotes().then((notes) => Object.assign(window, { notes }));
}
