import { firstValueFrom } from 'rxjs';
import { ReleasesApi } from '../../app/api';
import type { Cases } from '../../cells/app/cases';

export const GENERATED: Cases = {
  async generated(injector) {
    const api = injector.get(ReleasesApi);
    const [{ id, version, published }] = await firstValueFrom(api.listReleases({ channel: 'stable' }));
    const { votes } = await firstValueFrom(api.vote({ id }));
    return `${version} ${published.getUTCFullYear()} ${votes}`;
  },
};
