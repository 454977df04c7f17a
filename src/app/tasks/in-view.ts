import { DestroyRef, Directive, ElementRef, inject, output } from '@angular/core';

/** Tells when its element scrolls into view. */
@Directive({ selector: '[appInView]' })
export class InView {
  readonly appInView = output();

  constructor() {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) this.appInView.emit();
    });
    observer.observe(inject<ElementRef<Element>>(ElementRef).nativeElement);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
  }
}
