/** What the checker learns about each part of a statement. It is recorded only for an editor or an explanation. */
import type { Call, Expression, Name, Span, TypeSyntax } from "../../syntax/tree";
import type { Qualified, Variable } from "../../types/model";
import type { InferredArgument } from "./problem";
import type { Binding, Scope } from "./scope";

/** How an expression comes to reach a variable. */
export type Means = "use" | "contents" | "component" | "result" | "annotation";

export type Fact = { readonly scope: Scope | undefined } & (
  | { readonly kind: "typed"; readonly span: Span; readonly node: Expression | undefined; readonly type: Qualified }
  | {
      readonly kind: "name";
      readonly name: Name;
      readonly binding: Binding | undefined;
      readonly use: "declaration" | "value" | "qualifier" | "type";
    }
  | { readonly kind: "observed"; readonly variable: Variable; readonly span: Span; readonly means: Means }
  | { readonly kind: "written"; readonly syntax: TypeSyntax; readonly type: Qualified; readonly isParameter: boolean }
  | {
      readonly kind: "instantiated";
      readonly call: Call;
      readonly index: number;
      readonly inferred: readonly InferredArgument[];
    }
);

export type FactOf<Kind extends Fact["kind"]> = Fact & { readonly kind: Kind };
