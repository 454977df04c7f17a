export interface Task {
  id: number;
  title: string;
}

export interface TaskPage {
  items: Task[];
  /** The cursor of the next page. */
  next: number | null;
}

const PAGE_SIZE = 20;
const ACTIONS = ['Review', 'Document', 'Test', 'Measure', 'Simplify', 'Translate', 'Monitor', 'Redesign'];
const AREAS = ['sign-in', 'search', 'checkout', 'invoices', 'uploads', 'settings', 'reports', 'exports', 'alerts'];

/** The sample tasks, newest first. The server and the mock both use it. */
export class Tasks {
  private all: Task[] = AREAS.flatMap((area) => ACTIONS.map((action) => `${action} ${area}`))
    .map((title, index) => ({ id: index + 1, title }))
    .reverse();
  private lastId = this.all.length;

  page(search = '', before = Infinity): TaskPage {
    const rest = this.all.filter(({ id, title }) => id < before && title.toLowerCase().includes(search.toLowerCase()));
    const items = rest.slice(0, PAGE_SIZE);
    return { items, next: rest.length > PAGE_SIZE ? items[PAGE_SIZE - 1].id : null };
  }

  add(title: string): Task {
    const task = { id: ++this.lastId, title };
    this.all = [task, ...this.all];
    return task;
  }

  remove(id: number): void {
    this.all = this.all.filter((task) => task.id !== id);
  }
}
