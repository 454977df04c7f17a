import { chain, Rule } from '@angular-devkit/schematics';
import { refuseChangesOutside } from '../source/links';
import { sourcesIn } from '../source/sources';
import { edited, lineOf, parse } from '../source/syntax';
import { contractEdits } from './contract';
import { queryEdits } from './query-option';

/** Each step leaves a file alone that has had it. */
export function updateTo04(): Rule {
  const update: Rule = (tree, { logger }) => {
    for (const source of sourcesIn(tree, '/').filter(({ text }) => text.includes('ngx-grappa/'))) {
      const file = parse(source);
      const query = queryEdits(file);
      const edits = [...query.edits, ...contractEdits(file)];
      const text = edited(source.text, edits);
      if (edits.length) tree.overwrite(source.path, Buffer.from(text, source.encoding));
      for (const node of query.unread) {
        logger.warn(
          `${source.path.slice(1)}:${lineOf(file, node.getStart())}: these options of provideAuth come from elsewhere. ` +
            "If they have query: 'name', write query: inQuery('name').",
        );
      }
    }
  };
  return chain([update, refuseChangesOutside]);
}
