import { HttpHeaders } from '@angular/common/http';
import { pageInfo } from 'ngx-grappa/signals';

const read = (headers: Record<string, string | string[]>, url: string | null = 'https://a.test/v1/posts?page=2') =>
  pageInfo({ url, headers: new HttpHeaders(headers) });

describe('pageInfo', () => {
  it('reads the four links and the total', () => {
    const Link = ['<?page=3>; rel="next last", <posts>; rel=first', '<//b.test/1>;REL=Previous'];
    expect(read({ Link, 'X-Total-Count': '0' })).toEqual({
      next: 'https://a.test/v1/posts?page=3',
      last: 'https://a.test/v1/posts?page=3',
      first: 'https://a.test/v1/posts',
      prev: 'https://b.test/1',
      total: 0,
    });
  });

  it.each([
    ['</n?ids=1,2;3>; rel=next', '/n?ids=1,2;3'],
    ['</a>; title="x, </b>; rel=next \\" y"; rel=prev, </n> ; rel = "next"', '/n'],
    ['</a>; title="; rel=next", </n>; rel=next ; type=text', '/n'],
    ['</a>; rel=prev; rel=next, </n>; rel=next, </b>; rel=next', '/n'],
    ['</a>; rel=next; anchor="/other", </b>; rel=next-archive, </c>, ,</n>;crossorigin;rel=next', '/n'],
  ])('finds the next page in %s', (Link, path) => expect(read({ Link }).next).toBe(`https://a.test${path}`));

  it.each(['', 'next', '<http://[>; rel=next', '</a; rel=next'])('gives nothing for the link %j', (Link) =>
    expect(read({ Link })).toEqual({}),
  );

  it.each(['', 'many', '-1', '1.5', '1, 2'])('gives no total for %j', (total) =>
    expect(read({ 'X-Total-Count': total }).total).toBeUndefined(),
  );

  it("resolves against the page for a mock's relative URL", () => {
    expect(read({ Link: '<?page=2>; rel=next' }, '/api/posts').next).toBe(`${location.origin}/api/posts?page=2`);
  });
});
