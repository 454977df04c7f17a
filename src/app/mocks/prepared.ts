import { PreparedMock } from 'ngx-grappa/devtools';

/** For `grappaMock.apply(name)` in the browser's console. */
const prepared: Record<string, PreparedMock> = {
  noUsers: { url: '/api/users', data: [] },
  wrongShape: { url: '/api/users', data: [{ id: 'one' }] },
  maintenance: { url: '/api/users', status: 503, data: { message: 'The server is down for maintenance.' } },
};

export default prepared;
