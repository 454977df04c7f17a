// The one file of the devtools that uses a private name of Angular. Publicly, an interceptor can be added only inside
// the app's own `provideHttpClient(...)`. The mock has the same line, but importing it would put the mock in the main
// bundle. The consumer apps guard this on each supported major.
export { ɵHTTP_ROOT_INTERCEPTOR_FNS as LAST_INTERCEPTORS } from '@angular/common/http';
