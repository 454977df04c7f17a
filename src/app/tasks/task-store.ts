import { inject, Injectable, signal } from '@angular/core';
import { restMutation, restPages } from 'ngx-grappa/signals';
import { Announcer } from '../announce/announcer';
import { notDone } from '../feedback/not-done';
import { Task, TasksApi } from './tasks-api';

@Injectable()
export class TaskStore {
  private readonly api = inject(TasksApi);
  private readonly announcer = inject(Announcer);
  private lastDraftId = 0;

  readonly search = signal('');

  readonly tasks = restPages((before?: number) => this.api.page({ q: this.search() || undefined, before }), {
    first: undefined,
    next: (page) => page.next,
    items: (page) => page.items,
    key: (task) => task.id,
    refresh: { onVisible: true, onOnline: true },
  });

  readonly add = restMutation((title: string) => this.api.add({ title }), {
    optimistic: (patch, title) => {
      const draft = { id: --this.lastDraftId, title };
      patch(this.tasks, (tasks) => [draft, ...tasks]);
    },
    onError: (error, title) => this.announcer.say(notDone(error, title, 'added')),
  });

  readonly remove = restMutation((task: Task) => this.api.remove(task.id), {
    optimistic: (patch, task) => patch(this.tasks, (tasks) => tasks.filter(({ id }) => id !== task.id)),
    onError: (error, task) => this.announcer.say(notDone(error, task.title, 'deleted')),
  });
}
