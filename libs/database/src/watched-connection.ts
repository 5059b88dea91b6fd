import type { Socket } from 'node:net';
import type pg from 'pg';
import type { Backend } from './backends';

/** One connection, as the watchdog sees it. */
export class WatchedConnection {
  /** Unset until the server has first answered. */
  backend: Backend | undefined;
  /** Grows with each check that finds no sign of life. */
  doubt = 0;
  private lastLook = '';
  private isRetiring = false;

  constructor(private readonly client: pg.Client) {}

  /** For an answer, or for the server's goodbye. */
  get isWaiting(): boolean {
    return !(this.client as pg.Client & { readyForQuery: boolean }).readyForQuery || this.socket.writableEnded;
  }

  /** Whether nothing has happened on it since the last call. */
  hasBeenQuiet(): boolean {
    const look = `${this.socket.bytesRead} ${this.isWaiting}`;
    if (look === this.lastLook) return true;
    [this.lastLook, this.doubt] = [look, 0];
    return false;
  }

  /** An empty query restarts the server's timeout, and changes nothing, even in a failed transaction. */
  keepTransactionAlive(): void {
    if (this.isInTransaction) this.client.query('').catch(() => undefined);
  }

  /** Fails its query as an outage would. */
  drop(reason: string): void {
    this.socket.destroy(new Error(`Connection terminated: ${reason}`));
  }

  /** Takes it out of its pool, once the statement or transaction in hand is over. */
  retire(reason: string, { hasJustFailed = false } = {}): void {
    if (this.isRetiring) return;
    this.isRetiring = true;
    const leaveIfFree = (): void => {
      // A failed statement gives the connection back before the server says that it is ready.
      if ((this.isWaiting && !hasJustFailed) || this.isInTransaction || this.socket.destroyed) return;
      // The socket's own error would come a tick later, when the pool may have lent it out again.
      this.client.emit('error', new Error(`Connection terminated: ${reason}`));
      this.socket.destroy();
    };
    this.client.on('drain', leaveIfFree);
    leaveIfFree();
  }

  private get isInTransaction(): boolean {
    return this.client.getTransactionStatus() !== 'I';
  }

  private get socket(): Socket {
    return this.client.connection.stream as Socket;
  }
}
