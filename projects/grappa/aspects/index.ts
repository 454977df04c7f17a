export type { JoinPoint, Proceed } from './advice';
export { annotationsOf } from './annotations-of';
export { Aspect } from './aspect';
export { type Annotation, createAnnotation } from './create-annotation';
export { After, AfterReturn, AfterThrow, Around, Before } from './provided/advice-decorators';
export { provideAspects } from './provided/provide-aspects';
export { weave } from './weave';
