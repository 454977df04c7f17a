import { Directive, ElementRef, inject } from '@angular/core';

/** Ignores the second click of a double click, which would send a form again or hit the row that has moved up. */
@Directive({ selector: 'button[appNoDoubleClick]' })
export class NoDoubleClick {
  constructor() {
    const ignoreSecond = (event: MouseEvent): void => {
      if (event.detail < 2) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener('click', ignoreSecond, true);
  }
}
