// Counts the expressions that the checker visits, in guesses and repeated rounds too.
import { Typing } from "../../server/src/checker/typing";
import { codesOf } from "./cases";

export function countSteps(text, most = 2_000_000) {
  const { infer, checkType } = Typing.prototype;
  let steps = 0;
  const counted = (method) =>
    function (...given) {
      if (++steps > most) throw new Error(`more than ${most} steps`);
      return method.apply(this, given);
    };
  Object.assign(Typing.prototype, { infer: counted(infer), checkType: counted(checkType) });
  try {
    return { codes: codesOf(text), steps };
  } finally {
    Object.assign(Typing.prototype, { infer, checkType });
  }
}
