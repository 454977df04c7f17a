export const HELP = `grappaMock answers this app's requests with mocks. The others go to the real server.

  panel()                              open the panel, with the calls, queries, outbox and mocks
  enable()  disable()                  turn mocking on or off; the mocks stay
  get post put patch delete (url, nth?)
      .withDelay(ms?)                  with no time, it never answers
      .success(body?, headers?)  .error(body?, headers?)  .withStatus(status, body?, headers?)
      a function as the body edits a copy of the prepared one
  list()                               the mocks, with their indices
  clear(url | index, method?)          remove mocks
  clearAll(everything?)                remove all; with true, also the delay, and turn off
  setDelay(ms?)                        for each mock without a delay of its own
  prepared(search?)                    the mocks that ship with the app
  apply(name | index, { group, data, status, headers, delay, times }?)
  snapshot(toClipboard?)               the mocks as text, to send to somebody
  applySnapshot(text | true)           replace the mocks and turn on; true reads the clipboard
  queries(search?)                     what Cached and Live hold: age in ms, readers, bytes, and what outdated it
  invalidate(index | search)           outdate those queries; the ones on show load again

A URL is a RegExp, or text with :name, {name} or *. End it in :!search to need a query.
Example: grappaMock.get('/api/users/:id').error()`;
