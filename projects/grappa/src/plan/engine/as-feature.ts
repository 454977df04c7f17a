import { Feature } from '../../contract/feature';
import { ClassDeclaration } from '../../registry/declarations';
import { ENGINE } from '../engine-of';
import { Definition, DEFINITIONS } from './definition';
import { featureEngine } from './feature-engine';

/** Makes a value a feature. A bundle has several definitions. */
export function asFeature(value: object, definitions: readonly Definition[]): Feature {
  return Object.assign(value, { [DEFINITIONS]: definitions, [ENGINE]: featureEngine }) as object as Feature;
}

/** For a class that has a feature, on itself or on a member. */
export function giveEngine(declaration: ClassDeclaration): void {
  Object.assign(declaration, { [ENGINE]: featureEngine });
}
