/** What the checker learns about each part of a statement. It is recorded only for an editor or an explanation. */
import type { Call, Definition, Expression, Name, Pattern, Span, TypeSyntax } from "../../syntax/tree";
import type { DataField, Qualified, Variable } from "../../types/model";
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
  /** `name` is read from, or matched in, a value of the type `owner`. `field` is set if a data type declares it. */
  | { readonly kind: "member"; readonly name: Name; readonly owner: Qualified; readonly field: DataField | undefined }
  /** `pattern` takes a value of `type`. `field` is set if that is a field of a data value. */
  | {
      readonly kind: "matched";
      readonly pattern: Pattern;
      readonly type: Qualified;
      readonly field: DataField | undefined;
    }
  /** `expression` is checked as if it were ascribed `type`. A join's outer qualifier is inferred, and the others' are proposed. */
  | {
      readonly kind: "proposed";
      readonly sort: "join" | "start" | "argument";
      readonly expression: Expression;
      readonly type: Qualified;
    }
  /** `expression` is checked as if in a block that first binds these: arenas, and the fresh list of a fold. */
  | { readonly kind: "enclosed"; readonly expression: Expression; readonly variables: readonly Variable[] }
  /** The result of this recursive `def` has ◆ as well as its default. */
  | { readonly kind: "freshResult"; readonly definition: Definition }
  /** A polymorphic value that is not called is a `call` with no arguments. */
  | {
      readonly kind: "instantiated";
      readonly call: Call;
      readonly index: number;
      readonly inferred: readonly InferredArgument[];
    }
);

export type FactOf<Kind extends Fact["kind"]> = Fact & { readonly kind: Kind };
