import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { restResource } from 'ngx-grappa/signals';
import { scan } from 'rxjs';
import { Problem } from '../feedback/problem';
import { StreamsApi } from './streams-api';

@Component({
  selector: 'app-answer-panel',
  imports: [Problem],
  template: `
    <h2>Answer</h2>
    <p class="muted">Server-sent events from a POST. A new question stops the last answer.</p>
    <form class="editor" (submit)="$event.preventDefault(); asked.set({ question: question.value })">
      <label>Question <input #question required value="What is a stream?" autocomplete="off" /></label>
      <div class="actions"><button type="submit" class="primary">Ask</button></div>
    </form>
    <p data-testid="answer">{{ answer.hasValue() ? answer.value() : '' }}</p>
    <app-problem [error]="answer.error()" />
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AnswerPanel {
  private readonly api = inject(StreamsApi);

  protected readonly asked = signal<{ question: string } | undefined>(undefined);
  protected readonly answer = restResource(() => {
    const asked = this.asked();
    return asked && this.api.ask(asked).pipe(scan((answer, { text }) => answer + text, ''));
  });
}
