/** Finds where `match` is a keyword, and which `{` opens its arms. */
import type { Peek } from "./peek";
import { kinds, PHRASE_ENDS, type Token } from "./tokens";

/** No name can stand before one of these on its line. */
const SUBJECT_STARTS = kinds("name Name integer string true false nil ! ref fun if while");
/** These may start a subject, or go on from a variable that is called `match`. */
const DOUBTFUL_STARTS = kinds("( [ { -");
const BEFORE_NAMES = kinds(". ^ let def fun mu forall as");

/** The `match`es of one statement or bracket that still wait for their arms. */
export class OpenMatches {
  private certain = 0;
  /** The index of a `match` that is a keyword only if arms follow. */
  private doubtful: number | undefined;

  get awaitsArms(): boolean {
    return this.certain > 0;
  }

  /** The last of `tokens` is the word `match`, and `next` is on its line. */
  note(tokens: Token[], next: Token): void {
    const index = tokens.length - 1;
    if (BEFORE_NAMES.has(tokens[index - 1]?.kind ?? "")) return;
    if (DOUBTFUL_STARTS.has(next.kind)) this.doubtful = index;
    else if (SUBJECT_STARTS.has(next.kind)) {
      makeKeyword(tokens, index);
      this.certain++;
    }
  }

  /** Whether `brace`, were it to follow `tokens`, would open arms. */
  areArms(tokens: readonly Token[], brace: Token, peek: Peek): boolean {
    if (!this.awaitsArms && this.doubtful === undefined) return false;
    const last = tokens.at(-1)?.kind ?? "";
    // A `.` ends a subject that is half typed.
    if ((!PHRASE_ENDS.has(last) && last !== ".") || (last === ")" && peek.opensFold(brace))) return false;
    if (this.awaitsArms) return true;
    // The brace may also start the next statement, or the subject itself.
    const mayBeBlock = brace.startsLine || this.doubtful === tokens.length - 1;
    return last !== "." && (!mayBeBlock || peek.startsArm(peek.next(brace)));
  }

  /** The innermost `match` has come to its arms. */
  settle(tokens: Token[]): void {
    if (this.awaitsArms) this.certain--;
    else if (this.doubtful !== undefined) {
      makeKeyword(tokens, this.doubtful);
      this.doubtful = undefined;
    }
  }
}

function makeKeyword(tokens: Token[], index: number): void {
  tokens[index] = { ...(tokens[index] as Token), kind: "match" };
}
