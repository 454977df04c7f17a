import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { NoDoubleClick } from '../editing/no-double-click';
import { FaultRate } from '../faults/fault-rate';
import { Problem } from '../feedback/problem';
import { InView } from './in-view';
import { TaskStore } from './task-store';
import { Task } from './tasks-api';

@Component({
  selector: 'app-task-list',
  imports: [FaultRate, InView, NoDoubleClick, Problem],
  providers: [TaskStore],
  templateUrl: './task-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskList {
  protected readonly store = inject(TaskStore);
  protected readonly tasks = this.store.tasks;

  protected add(box: HTMLInputElement): void {
    const title = box.value.trim();
    if (!title) return;
    box.value = '';
    // The text comes back with a refusal, unless the next one is being typed.
    this.store.add.run(title).catch(() => (box.value ||= title));
  }

  protected remove(task: Task, row: HTMLElement, list: HTMLElement): void {
    // The row is about to go, and the keyboard must not lose its place.
    const neighbour = row.nextElementSibling ?? row.previousElementSibling;
    (neighbour?.querySelector('button') ?? list).focus();
    void this.store.remove.run(task);
  }
}
