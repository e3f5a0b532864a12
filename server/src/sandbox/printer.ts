/**
 * Passes a program's output on, no faster than a page can take it. A running program never returns to the event loop,
 * so no timer could send a line later: each goes at once while there is credit, and only a flood is held back.
 */
import type { Printed } from "./messages";
import { Tail } from "./tail";

/** A message costs its length, and this much more. */
const MESSAGE_COST = 200;
const MOST_CREDIT = 400_000;
const CREDIT_PER_MILLISECOND = 50;
/** How often the end of a flood is sent, in milliseconds. */
const FLOOD_INTERVAL = 100;

export class Printer {
  private credit = MOST_CREDIT;
  private lastSent: number;
  private held: Tail | undefined;

  constructor(
    private readonly send: (printed: Printed) => void,
    private readonly now: () => number = Date.now,
  ) {
    this.lastSent = now();
  }

  print(line: string): void {
    (this.held ??= new Tail()).add({ text: `${line}\n`, skippedLines: 0 });
    if (this.credit > 0 || this.now() - this.lastSent >= FLOOD_INTERVAL) this.flush();
  }

  flush(): void {
    const printed = this.held?.kept;
    if (!printed) return;
    const now = this.now();
    const credit = Math.min(MOST_CREDIT, this.credit + (now - this.lastSent) * CREDIT_PER_MILLISECOND);
    this.credit = Math.max(0, credit - MESSAGE_COST - printed.text.length);
    this.lastSent = now;
    this.held = undefined;
    this.send(printed);
  }
}
