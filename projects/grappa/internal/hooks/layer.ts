/** The order in which features change the client, whatever order they are written in. */
export const enum Layer {
  /** Another client altogether. */
  Client = 0,
  /** Another backend in place of the app's. */
  Backend = 1,
  /** A backend that reads the response. It has to see Angular's own. */
  Reader = 2,
  /** A backend that sends the body. */
  Sender = 3,
  /** A wrapper of whichever backend, which sees the request as the interceptors have left it. */
  Guard = 4,
}
