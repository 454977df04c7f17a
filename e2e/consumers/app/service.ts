import { Service } from '@angular/core';
import { GET, RestClient } from 'ngx-grappa';
import { type Cases, urlOf } from '../../cells/app/cases';
import { BASE, type Echo } from '../../cells/app/clients';

@Service()
@RestClient(BASE)
class AsService {
  @GET('/service') get!: () => Echo;
}

@RestClient(BASE)
@Service()
class OtherOrder {
  @GET('/other') get!: () => Echo;
}

export const SERVICE: Cases = {
  service: async (injector) =>
    `${await urlOf(injector.get(AsService).get())} ${await urlOf(injector.get(OtherOrder).get())}`,
};
