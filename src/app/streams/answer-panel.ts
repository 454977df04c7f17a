import { ChangeDetectionStrategy, Component, DestroyRef, inject, signal } from '@angular/core';
import { restMutation } from 'ngx-grappa/signals';
import { defaultIfEmpty, Subject, takeUntil, tap } from 'rxjs';
import { Problem } from '../feedback/problem';
import { StreamsApi } from './streams-api';

@Component({
  selector: 'app-answer-panel',
  imports: [Problem],
  template: `
    <h2>Answer</h2>
    <p class="muted">Server-sent events from a POST. A new question stops the last answer.</p>
    <form class="editor" (submit)="$event.preventDefault(); ask(question.value)">
      <label>Question <input #question required value="What is a stream?" autocomplete="off" /></label>
      <div class="actions">
        <button #submit type="submit" class="primary">Ask</button>
        @if (answer.pending()) {
          <button type="button" (click)="stop.next(); submit.focus()">Stop</button>
        }
      </div>
    </form>
    <p data-testid="answer">{{ words() }}</p>
    <app-problem [error]="answer.error()" />
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AnswerPanel {
  private readonly api = inject(StreamsApi);

  protected readonly stop = new Subject<void>();
  /** What has arrived stays after a stop or a break. */
  protected readonly words = signal('');
  protected readonly answer = restMutation((question: string) =>
    this.api.ask({ question }).pipe(
      tap(({ text }) => this.words.update((words) => words + text)),
      takeUntil(this.stop),
      defaultIfEmpty(undefined),
    ),
  );

  constructor() {
    inject(DestroyRef).onDestroy(() => this.stop.next());
  }

  protected ask(question: string): void {
    this.stop.next();
    this.words.set('');
    void this.answer.run(question);
  }
}
