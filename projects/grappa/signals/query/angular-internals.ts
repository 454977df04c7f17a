import { ɵwithHttpTransferCache } from '@angular/common/http';
import { FactoryProvider, inject } from '@angular/core';

// The one file of this entry point that uses a private name of Angular. The consumer apps guard it.

/** The options of Angular's transfer cache, if the app has one. Nothing public gives them. */
export function injectTransferOptions(): { readonly includeHeaders?: string[] } | null {
  const [{ provide }] = ɵwithHttpTransferCache({}) as FactoryProvider[];
  return inject(provide, { optional: true });
}
