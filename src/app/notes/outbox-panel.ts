import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { failureOf } from 'ngx-grappa';
import { Outbox, OutboxEntry } from 'ngx-grappa/offline';
import { NoDoubleClick } from '../editing/no-double-click';

@Component({
  selector: 'app-outbox-panel',
  imports: [NoDoubleClick],
  templateUrl: './outbox-panel.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OutboxPanel {
  protected readonly outbox = inject(Outbox);

  protected nameOf({ member, args: [first] }: OutboxEntry): string {
    return member === 'add' ? `Add “${first.title}”` : 'Delete a note';
  }

  protected reasonOf({ failure }: OutboxEntry): string | undefined {
    return failureOf<{ message?: string } | null>(failure)?.body?.message ?? failure?.message;
  }
}
