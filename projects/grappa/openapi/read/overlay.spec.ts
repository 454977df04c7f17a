/** @jest-environment node */
import { applyOverlay } from './overlay';
import { Node } from './node';
import { Warnings } from './warnings';

function overlaid(document: object, ...actions: object[]) {
  const overlay = new Node({ overlay: '1.1.0', actions }, { url: new URL('file:///fix.json'), name: 'fix.json' });
  applyOverlay(document, overlay, new Warnings());
  return document;
}

const parameters = () => [
  { name: 'a', in: 'header', required: true, tags: ['x'] },
  { name: 'a', in: 'header', required: false, tags: ['y', 'x'] },
  { name: 'a', in: 'query', required: true, tags: [] },
];

it.each([
  ["@.name == 'a' && @.in == 'header' && @.required == true", [1, 2]],
  ["@.in == 'path' || @.in == 'query' || @.required == false", [0]],
  ["@.tags[0] == 'x'", [1, 2]],
])('removes just what the filter %s matches', (filter, kept) => {
  const document = overlaid({ parameters: parameters() }, { target: `$.parameters[?${filter}]`, remove: true });
  expect(document).toEqual({ parameters: kept.map((index) => parameters()[index]) });
});

it('keeps an object that an update leaves empty, as `components:` in YAML does', () => {
  const components = () => ({ schemas: { A: { type: 'string' } } });
  expect(overlaid({ components: components() }, { target: '$', update: { components: null } })).toEqual({
    components: components(),
  });
});

it('copies one node into another', () => {
  const document = overlaid(
    { a: { n: [1] }, b: { own: true } },
    { target: '$.b', copy: '$.a' },
    { target: '$.b.n', update: [2] },
  );
  expect(document).toEqual({ a: { n: [1] }, b: { own: true, n: [1, 2] } });
});
