/** Cannot be satisfied, so the compiler's error shows `Message`. */
export interface Mistake<Message extends string> {
  readonly ngxGrappaError: Message;
}
