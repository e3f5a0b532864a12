/** `import`. A variable is the same variable by whatever way it is reached, so the rules need know nothing of files. */
import type { Import, ImportedName } from "../../syntax/tree";
import { declarationsOf } from "../../syntax/declarations";
import type { Variable } from "../../types/model";
import { Context } from "../core/context";
import type { Binding, Module } from "../core/scope";
import { bindAsFailed } from "../core/variables";

export function declareImport(context: Context, statement: Import): Binding[] {
  const module = context.moduleOf(statement);
  if (typeof module === "string")
    return bindAsFailed(context, declarationsOf(statement), context.say("import", statement.pathSpan, module));
  const prefix = statement.prefix ? [context.bind("value", statement.prefix, module)] : [];
  return [...prefix, ...(statement.names ?? []).flatMap((each) => importName(context, module, each))];
}

/** A name brings both the value and the type of that name, and a data type brings its constructors. */
function importName(context: Context, module: Module, { name, alias = name }: ImportedName): Binding[] {
  const [value, type] = (["value", "type"] as const).map((namespace) => context.memberOf(module, namespace, name.text));
  if (!value && !type) {
    const proof = context.report("import", name, { kind: "unbound", name, wanted: "value", module });
    return bindAsFailed(
      context,
      [
        { name: alias, namespace: "value" },
        { name: alias, namespace: "type" },
      ],
      proof,
    );
  }
  const declaration = type && "kind" in type.meaning && type.meaning.kind === "data" ? type.meaning : undefined;
  const constructors = (declaration?.constructors ?? []).filter(({ site }) => !value || site.text !== alias.text);
  const brought = constructors.map(({ site, variable }) =>
    context.bind("value", { ...alias, text: site.text }, variable as Variable, site),
  );
  // The name that is written comes last, so that it is what the editor finds there.
  const named = [value, type].flatMap((original) =>
    original ? [context.bind(original.namespace, alias, original.meaning, original.site)] : [],
  );
  if (alias !== name)
    context.facts?.push({
      kind: "name",
      name,
      binding: type ?? value,
      use: type ? "type" : "value",
      scope: context.scope,
    });
  return [...brought, ...named];
}
