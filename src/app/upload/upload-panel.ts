import { DecimalPipe } from '@angular/common';
import { HttpEventType, HttpResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { restMutation } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { FilesApi } from './files-api';

@Component({
  selector: 'app-upload-panel',
  imports: [DecimalPipe, Problem],
  template: `
    <h2>Upload</h2>
    <p class="muted">A multipart request with progress events. The server keeps nothing.</p>
    <label>File <input #picker type="file" (change)="send(picker)" /></label>
    <progress aria-label="Upload progress" [value]="progress()"></progress>
    <p aria-live="polite">
      @if (received(); as file) {
        The server got {{ file.name }}, {{ file.size | number }} bytes.
      }
    </p>
    <app-problem [error]="upload.error()" />
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UploadPanel {
  private readonly api = inject(FilesApi);

  protected readonly upload = restMutation((file: File) => this.api.upload(file));

  protected readonly progress = computed(() => {
    const event = this.upload.value();
    if (event?.type === HttpEventType.UploadProgress) return event.total ? event.loaded / event.total : 0;
    return event && event.type !== HttpEventType.Sent ? 1 : 0;
  });

  protected readonly received = computed(() => {
    const event = this.upload.value();
    return event instanceof HttpResponse ? event.body : undefined;
  });

  protected send(picker: HTMLInputElement): void {
    const file = picker.files?.[0];
    if (file) void this.upload.run(file);
    // A browser tells of no change when the same file is chosen again.
    picker.value = '';
  }
}
