import { Injectable, signal } from '@angular/core';

/** The latest things that happened to the flaky endpoint, newest first. */
@Injectable({ providedIn: 'root' })
export class Attempts {
  private inThisCall = 0;
  private total = 0;

  readonly lines = signal<readonly { id: number; text: string; good: boolean }[]>([]);

  startCall(): void {
    this.inThisCall = 0;
  }

  attempt(status: number | string): void {
    this.add(
      `${this.inThisCall ? `Retry ${this.inThisCall}` : 'Request'}: ${status}`,
      status === 200 || status === 304,
    );
    this.inThisCall++;
  }

  /** A call that ends without an attempt never reached the server. */
  endCall(succeeded: boolean): void {
    if (!this.inThisCall) this.add(succeeded ? 'Cache hit' : 'Stopped by the open circuit', succeeded);
  }

  private add(text: string, good: boolean): void {
    this.lines.update((lines) => [{ id: this.total++, text, good }, ...lines.slice(0, 5)]);
  }
}
