import { startApp } from './app';
import { runInInjectionContext } from '@angular/core';
import { GET, RestClient } from 'ngx-grappa';
import { measure, median, ratio, Work } from './measure';

export async function run(): Promise<void> {
  const { injector } = await startApp();
  // One class holds them all, which is the worst case. Making an instance is included.
  const declare =
    (endpoints: number): Work =>
    (count) => {
      for (let i = 0; i < count; i++) {
        class Api {}
        for (let n = 0; n < endpoints; n++) {
          const descriptor = GET(`/items${n}/{0}` as string)(
            Api.prototype,
            `find${n}`,
          ) as unknown as PropertyDescriptor;
          Object.defineProperty(Api.prototype, `find${n}`, descriptor);
        }
        runInInjectionContext(injector, () => new (RestClient('/api')(Api))());
      }
    };
  const { few, many } = await measure({ few: declare(500), many: declare(5000) });
  console.table({
    'declaring endpoints': { '500, ms': +(median(few) / 1000).toFixed(2), '5,000, against 500': ratio(many, few) },
  });
}
