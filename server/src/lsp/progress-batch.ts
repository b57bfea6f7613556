import type { Connection } from 'vscode-languageserver';
import type { KeptRecord, Notifications, SolveEvent } from '../protocol';

const INTERVAL_MS = 40;

/** Sends a solve's events and log a few times a second, so that a fast run does not flood the editor. */
export class ProgressBatch {
  private events: SolveEvent[] = [];
  /** For each run, the waiting records that later ones can still join. */
  private readonly joinable = new Map<number, KeptRecord[]>();
  private log = '';
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly id: number,
  ) {}

  addEvent(event: SolveEvent): void {
    if (event.kind !== 'iterations') {
      if ('run' in event) this.joinable.delete(event.run);
      this.events.push(event);
    } else if (this.joinable.has(event.run)) {
      this.joinable.get(event.run)?.push(...event.records);
    } else {
      const records = [...event.records];
      this.joinable.set(event.run, records);
      this.events.push({ ...event, records });
    }
    this.flushSoon();
  }

  addLog(text: string): void {
    this.log += text;
    this.flushSoon();
  }

  flush(): void {
    const { id, events, log } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.events = [];
    this.joinable.clear();
    this.log = '';
    for (const event of events) this.send('lcp/progress', { id, event });
    if (log) this.send('lcp/log', { id, text: log });
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  private send<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    void this.connection.sendNotification(method, params);
  }
}
