import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { withOptions } from 'ngx-grappa';
import { restMutation } from 'ngx-grappa/signals';
import { Progress, saveFile } from 'ngx-grappa/streams';
import { Problem } from '../feedback/problem';
import { StreamsApi } from './streams-api';

@Component({
  selector: 'app-download-panel',
  imports: [Problem],
  template: `
    <h2>Download</h2>
    <p class="muted">The file keeps the name that the server gave it.</p>
    <div class="actions">
      <button type="button" [attr.aria-disabled]="download.pending()" (click)="download.pending() || download.run()">
        Download the report
      </button>
    </div>
    <progress aria-label="Download progress" [value]="fraction()"></progress>
    <p aria-live="polite">
      @if (download.value(); as file) {
        Saved {{ file.name }}.
      }
    </p>
    <app-problem [error]="download.error()" />
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DownloadPanel {
  protected readonly fraction = signal(0);

  private readonly api = withOptions(inject(StreamsApi), {
    use: [Progress({ onDownload: ({ fraction = 0 }) => this.fraction.set(fraction) })],
  });

  protected readonly download = restMutation(this.api.report, { onSuccess: saveFile });
}
