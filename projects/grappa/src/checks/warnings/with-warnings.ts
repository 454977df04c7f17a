import { FetchBackend, HttpBackend } from '@angular/common/http';
import { inject } from '@angular/core';
import { tap } from 'rxjs';
import { Route } from '../../arguments/route';
import { Levels } from '../../contract/levels';
import { RequestParts } from '../../contract/unencoded';
import { readArguments } from '../../request/draft/draft';
import { Plan, Send } from '../../request/request-plan';
import { warnOfContentType } from './content-type';
import { injectMemberLog, MemberLog } from './member-log';
import { warnOfLostProgress, warnOfResponseType } from './response';
import { warnOfRoles } from './roles';
import { warnOfTemplate } from './template';
import { warnOfValues } from './values';

/** Gives a plan whose features are set up the warnings of a development build. */
export function withWarnings(plan: Plan, levels: Levels, send: Send): Send {
  const log = injectMemberLog(plan.call);
  const usesFetch = inject(HttpBackend, { optional: true }) instanceof FetchBackend;
  warnOfTemplate(plan, log);

  plan.levels = levels;
  plan.warnings = {
    audit: (route, request) => audit(plan, route, request, log),
    watch: (request, events) => {
      if (usesFetch && plan.options.reportProgress && request.body !== null) warnOfLostProgress(log);
      return events.pipe(tap({ error: (error) => warnOfResponseType(request, error, log) }));
    },
  };
  return (args) => {
    log.noteCall(args);
    return send(args);
  };
}

function audit(plan: Plan, route: Route, request: RequestParts, log: MemberLog): void {
  try {
    const reading = readArguments(plan, route, { ...request });
    warnOfRoles(plan, request, reading, log);
    warnOfValues(plan, request, reading, log);
    warnOfContentType(plan, request, reading, log);
  } catch {
    // This runs getters and toJSON() a second time, and the request is not to suffer if one of them minds.
  }
}
