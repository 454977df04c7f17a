import { Feature } from '../contract/feature';
import { Definition, DEFINITIONS } from './definition';
import { ENGINE } from './engine-of';
import { runFeatures } from './feature-engine';

/** Makes a value a feature. A bundle has several definitions. */
export function asFeature(value: object, definitions: readonly Definition[]): Feature {
  return Object.assign(value, { [DEFINITIONS]: definitions, [ENGINE]: runFeatures }) as object as Feature;
}
