// `ngx-grappa/redact` is private. `Log` and the devtools share it, and as a module of its own it can stay in their lazy chunk.
export { Redactor as ɵRedactor } from './redactor';
