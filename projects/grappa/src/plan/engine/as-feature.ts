import { Feature } from '../../contract/feature';
import { Definition, DEFINITIONS } from './definition';
import { installFeatureEngine } from './feature-engine';

/** Makes a value a feature. A bundle has several definitions. */
export function asFeature(value: object, definitions: readonly Definition[]): Feature {
  installFeatureEngine();
  return Object.assign(value, { [DEFINITIONS]: definitions }) as object as Feature;
}
