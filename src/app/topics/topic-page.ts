import { NgComponentOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Declaration } from './declaration';
import { SOURCES } from './sources';
import { Topic } from './topics';

/** A topic's panels, beside the code that makes their requests. */
@Component({
  selector: 'app-topic-page',
  imports: [Declaration, NgComponentOutlet],
  template: `
    <div class="stack">
      @for (panel of topic().panels; track panel) {
        <ng-container *ngComponentOutlet="panel" />
      }
    </div>
    <aside class="stack" aria-label="Declarations">
      @for (file of topic().files; track file) {
        <app-declaration [name]="file" [source]="sources[file]" />
      }
    </aside>
  `,
  host: { class: 'topic' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TopicPage {
  readonly topic = input.required<Topic>();

  protected readonly sources = SOURCES;
}
