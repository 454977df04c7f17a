import { ApplicationConfig, importProvidersFrom } from '@angular/core';
import { provideGrappa } from '@elemental-concept/grappa';
import { GrappaJwtModule } from '@elemental-concept/grappa-jwt';

export const appConfig: ApplicationConfig = {
  providers: [provideGrappa(), importProvidersFrom(GrappaJwtModule)],
};
