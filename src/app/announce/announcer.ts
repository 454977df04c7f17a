import { Injectable, signal } from '@angular/core';
import { AfterReturn, createAnnotation, type JoinPoint } from 'ngx-grappa/aspects';

/** Marks an endpoint whose success the user should hear of. */
export const Announced = createAnnotation<[text: string]>('Announced', 'method');

/** The aspect behind `@Announced`, which keeps the clients free of anything about the page. */
@Injectable({ providedIn: 'root' })
export class Announcer {
  private readonly text = signal('');
  private timer?: ReturnType<typeof setTimeout>;

  readonly message = this.text.asReadonly();

  @AfterReturn(Announced)
  announce(_: JoinPoint, text: string): void {
    this.say(text);
  }

  say(text: string): void {
    this.text.set(text);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.text.set(''), 4000);
  }
}
