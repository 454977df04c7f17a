import { Body, endpoint, GET, HTTP, Path, POST, RestClient, Unwrap, Url, Without } from 'ngx-grappa';
import { failure, grappaError, make } from '@test/calls';
import { ECHO, type Echo } from '@test/wire';

@RestClient(ECHO)
class Api {
  @GET('/{id') malformed!: () => Echo;
  @GET('', { body: 0 }) getWithBody!: () => Echo;
  @POST('', { body: 0, emptyBody: true }) contradiction!: () => Echo;
  @GET('', { query: -1 }) badIndex!: () => Echo;
  @GET('', { observe: 'all' as any }) badChoice!: () => Echo;
  @HTTP('NO VERB') badVerb!: () => Echo;
  @GET('', { use: [Unwrap as any] }) uncalled!: () => Echo;
  @GET('/{id}') strayPath(@Path('name') name?: string): Echo {
    return endpoint(name);
  }
  @GET() getWithBodyParameter(@Body() body?: object): Echo {
    return endpoint(body);
  }
  @GET('/users') urlAndTemplate(@Url() url?: string): Echo {
    return endpoint(url);
  }
}

describe('a mistake in a declaration', () => {
  it.each<[keyof Api, string]>([
    ['malformed', 'malformed template at "{id"'],
    ['getWithBody', 'a GET cannot have a body. Use the query, or POST.'],
    ['contradiction', 'body and emptyBody contradict'],
    ['badIndex', 'query is -1'],
    ['badChoice', 'observe is "all". Use one of body, response, events.'],
    ['badVerb', '"NO VERB" is no HTTP method'],
    ['uncalled', '"use" holds a non-feature. Call the feature'],
    ['strayPath', "@Path('name') is not in the template. Add {name}"],
    ['getWithBodyParameter', 'a GET cannot have a body'],
    ['urlAndTemplate', '@Url() replaces the template'],
  ])('is reported for %s', async (member, message) => {
    expect(await failure(make(Api)[member]())).toEqual(grappaError('declaration', `Api.${member}: ${message}`));
  });

  it('is reported for two verbs', () => {
    expect(() => {
      class Twice {
        @GET() @POST() both!: () => Echo;
      }
      return Twice;
    }).toThrow(grappaError('declaration', 'Twice.both: it has two verbs'));
  });

  it('is reported for a static member', () => {
    expect(() => {
      class Fixed {
        @GET() static list: () => Echo;
      }
      return Fixed;
    }).toThrow(grappaError('declaration', 'Fixed.list: a static member'));
  });

  it('is reported for a feature on a member that is no endpoint', () => {
    class Stray {
      @Unwrap() method() {
        return 1;
      }
    }
    expect(() => make(Stray)).toThrow(
      grappaError('declaration', 'Stray.method: a feature is on a member that is no endpoint'),
    );
  });

  it('is reported for endpoint() outside an endpoint, and for Without with an import that is not there yet', () => {
    expect(() => endpoint()).toThrow(grappaError('declaration', 'outside an endpoint'));
    expect(() => Without(undefined as any)).toThrow(grappaError('declaration', 'import cycle'));
  });
});
