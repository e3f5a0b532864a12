/** Subqualifying with holes, and application conformance (fig:bidir-suppl, sec:arbitraryarg). */
import type { Qualifier } from "../../types/model";
import { isEmpty, isWildcard, qualifierOf, reaching } from "../../types/qualifier";
import type { Context } from "./context";
import type { Application, Culprit, Excess } from "./problem";
import { isExcess } from "./qualifiers";

/** qinfer: `left < right`, filling holes as needed. A failure leaves every hole as it was. */
export function subqualify(context: Context, left: Qualifier, right: Qualifier): Excess | undefined {
  if (isEmpty(left)) return undefined;
  const outcome = context.qualifiers.unify(left, right, context.variables);
  context.derivation?.begin("qinfer");
  if (!isExcess(outcome)) {
    for (const [self, variables] of outcome) {
      const contents = { variables, fresh: false };
      context.fillHole(self, contents);
      context.derivation?.note("qu-unify", true, "the hole of ", reaching(self), " takes ", contents);
    }
  }
  context.derivation?.end(!isExcess(outcome), left, " < ", right);
  return isExcess(outcome) ? outcome : undefined;
}

/** Whether an argument with the qualifier `argument` may be passed; reports at `value` if not. */
export function conform(context: Context, application: Application, argument: Qualifier, value: Culprit): void {
  const { arrow, reach } = application;
  const allowed = arrow.parts[0].qualifier;
  if (isWildcard(allowed, arrow.self)) {
    context.derivation?.note("f-wild", true, "the parameter takes any argument");
    return;
  }

  if (allowed.fresh && !isEmpty(argument) && !isEmpty(reach))
    context.premises.push({ kind: "separation", span: application.call, sides: [argument, reach], application });
  context.derivation?.begin("fa-sub");
  const excess = subqualify(context, argument, allowed);
  if (!excess || !allowed.fresh) {
    context.derivation?.end(!excess, argument, " conforms to ", allowed);
    if (excess)
      context.report("qualifier-mismatch", value, {
        kind: "excess",
        value,
        excess,
        demand: application,
      });
    return;
  }

  context.derivation?.restart("fa-fresh");
  const overlap = context.qualifiers.overlap(
    argument,
    reach,
    context.variables,
    context.derivation ? undefined : allowed,
  );
  const hole = "hole" in overlap ? overlap.hole : undefined;
  const shared = qualifierOf("shared" in overlap ? overlap.shared : []);
  if (hole)
    context.derivation?.note(
      "overlap",
      false,
      "the hole of ",
      reaching(hole),
      " could still take what the other side reaches",
    );
  else context.derivation?.note("overlap", true, argument, " and ", reach, " both reach ", shared);
  const separate = !hole && !subqualify(context, shared, allowed);
  context.derivation?.end(separate, argument, " conforms to ", allowed);
  if (separate) context.observe(shared, value, "annotation");
  else context.report("separation", value, { kind: "overlap", value, qualifier: argument, application, hole });
}
