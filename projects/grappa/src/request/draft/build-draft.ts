import { HttpRequest } from '@angular/common/http';
import { rolesOf } from '../../arguments/roles';
import { Route } from '../../arguments/route';
import { buildRequest } from '../build-request';
import { Plan, routeOf } from '../request-plan';
import { cluesOf, Draft, READING } from './draft';

declare const ngDevMode: boolean;

/** Builds a request as its steps left it. They may have changed the arguments, and an argument may be a link. */
export function buildDraft(plan: Plan, declared: Route, request: Draft): HttpRequest<unknown> {
  const { signature } = plan;
  const target = signature.binder?.aim?.(request, declared);
  const route = target ? routeOf(plan, target.base, target.template) : declared;

  const reading = request[READING];
  const isCurrent = reading?.route === route && !plan.mayChangeArguments;
  const { variables } = isCurrent ? reading.roles : rolesOf(signature, route, request, cluesOf(plan, request));
  const built = buildRequest(plan, route, variables, request, target?.params);
  if (ngDevMode) plan.warnings!.audit(declared, request);
  return built;
}
