import { InspectedOutbox } from 'ngx-grappa/internal';
import { ServerState } from '../record/queries';
import { Recorder } from '../record/recorder';
import { Store } from '../state/store';

/** What the panel shows and acts on. */
export interface Host {
  readonly store: Store;
  readonly recorder: Recorder;
  readonly serverState: ServerState;
  readonly outbox: InspectedOutbox | null;
  /** Where the panel keeps its place and size for this browser tab. */
  readonly layoutKey: string;
}

/** What each tab gets. */
export interface TabProps {
  readonly host: Host;
  /** Whether a row with these texts is one that the search asks for. */
  readonly matches: (...texts: unknown[]) => boolean;
  /** Runs an operation, and shows what it gives or throws. */
  readonly act: (operation: () => unknown) => void;
}
