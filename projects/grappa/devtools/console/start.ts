import { Injector } from '@angular/core';
import { DevtoolsOptions } from '../options';
import { Page } from '../page';
import { Catalog } from '../state/catalog';
import { isStatus, refuse } from '../state/rule';
import { commandsOf } from './commands';
import { Devtools } from './devtools';
import { queryCommands } from './query-commands';

/** The way into the lazy chunk. Gives the function that ends what it started. */
export function start(options: DevtoolsOptions, key: string, page: Page, injector: Injector): () => void {
  const { baseUrl, successStatus = 200, errorStatus = 424, autoDisable = Infinity, prepared } = options;
  if (!isStatus(successStatus) || !isStatus(errorStatus)) {
    refuse('the options successStatus and errorStatus have to be from 200 to 599.');
  }
  if (typeof autoDisable !== 'number' || !(autoDisable > 0)) {
    refuse('the option autoDisable has to be milliseconds, above 0.');
  }

  const devtools = new Devtools({ key, baseUrl, autoDisable }, new Catalog(prepared, page, successStatus), injector);
  page.handle = devtools.handle;
  const commands = commandsOf(devtools, { successStatus, errorStatus });
  Object.assign(window, { grappaMock: { ...commands, ...queryCommands(devtools.serverState) } });
  return () => devtools.stop();
}
