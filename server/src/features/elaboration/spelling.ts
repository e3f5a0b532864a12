/** Turns the proposals of one item into edits, with no more brackets than they need. */
import type { Inspection } from "../../analysis/inspection";
import { scanAll } from "../../syntax/scanner";
import type { Definition, Expression, Lambda, Node } from "../../syntax/tree";
import { childrenOf, descendantsOf, signatureOf } from "../../syntax/walk";
import type { Qualified, Variable } from "../../types/model";
import { printQualified, printQualifier, printType, printTypeArgument } from "../../types/print";
import { isIndentedBlock, isPunned, takesSuffix, typeArgumentEdit } from "../rewriting/annotate";
import { insertion, type Edit } from "../rewriting/edits";
import type { Twins } from "./names";
import type { Proposal } from "./proposals";

/** Edits at one offset are in the order in which they are to stand. */
export function spell(inspection: Inspection, proposals: readonly Proposal[], twins: Twins): Edit[] {
  const byNode = new Map<Node, Proposal[]>();
  for (const proposal of proposals) byNode.set(proposal.node, [...(byNode.get(proposal.node) ?? []), proposal]);
  const nodes = descendantsOf(inspection.item.statement);
  const inBrackets = new Set(nodes.flatMap(ascribableParts));
  const spellings = nodes.flatMap((node) => {
    const own = byNode.get(node);
    if (!own) return [];
    const spelling = new Spelling(inspection, twins, node);
    for (const proposal of own) spelling.add(proposal);
    return [spelling.finish(inBrackets.has(node))];
  });
  return [...spellings.flatMap(({ opening }) => opening), ...spellings.toReversed().flatMap(({ rest }) => rest)];
}

/** Whether text can go around the node of `proposal`. A part of a function's header is no expression in the text. */
export function canBeSpelt({ node }: Proposal): boolean {
  return !(node.kind === "lambda" && node.curried) && !(node.kind === "ascription" && node.position !== "inline");
}

/** The parts of `node` after which `: T` may stand as it is. */
function ascribableParts(node: Node): Node[] {
  if (node.kind === "call") return node.arguments.map(({ value }) => value);
  return node.kind === "group" ? [node.inner] : node.kind === "fold" ? [node.initial] : [];
}

/** What may follow some text: anything; `: T` alone; or nothing, as it ends in a type or in an indented block. */
type Ending = "closed" | "open" | "type" | "block";

/** The text around and inside one node. It grows from the inside out. */
class Spelling {
  private before = "";
  private after = "";
  private readonly inside: Edit[] = [];
  private ending: Ending;

  constructor(
    private readonly inspection: Inspection,
    private readonly twins: Twins,
    private readonly node: Node,
  ) {
    this.ending = endingOf(inspection, node);
  }

  add(proposal: Proposal): void {
    const place = this.inspection.place(proposal.scope);
    const named = proposal.types.map((type) => this.twins.naming(type, place));
    switch (proposal.sort) {
      case "arguments":
      case "instance": {
        const printed = named.map(([type, at], index) =>
          printTypeArgument(type, proposal.parameters[index] as Variable, at),
        );
        const text = `[${printed.join(", ")}]`;
        if (proposal.sort === "instance") return this.suffix(text);
        return void this.inside.push(typeArgumentEdit(this.inspection, proposal.node, proposal.index, text));
      }
      case "ascription":
        for (const [value, at] of named)
          this.ascribe(
            proposal.showsQualifier ? printQualified(value, at, { explicit: true }) : printType(value.type, at),
          );
        return;
      case "enclosure":
        return this.enclose(proposal.node, proposal.binds);
      case "result":
        return this.qualifyResult(proposal.node, printQualifier((proposal.types[0] as Qualified).qualifier, place));
    }
  }

  finish(isInBrackets: boolean): { opening: Edit[]; rest: Edit[] } {
    if (this.ending === "type" && !isInBrackets) this.wrap("(", ")");
    if (isPunned(this.inspection, this.node)) this.before = `${this.inspection.source(this.node)}: ${this.before}`;
    return {
      opening: this.insert(this.node.start, this.before),
      rest: [...this.inside, ...this.insert(this.node.end, this.after)],
    };
  }

  private suffix(text: string): void {
    if (this.ending !== "closed") this.wrap("(", ")");
    this.after += text;
  }

  private ascribe(type: string): void {
    if (this.ending === "type" || this.ending === "block") this.wrap("(", ")");
    this.after += ` : ${type}`;
    this.ending = "type";
  }

  /** A fold's list stays where it is, so it is still the first thing to be evaluated. */
  private enclose(node: Expression, variables: readonly Variable[]): void {
    const arenas = variables
      .filter(({ implicit }) => implicit === "arena")
      .map((arena) => `let ${this.twins.of(arena).name} = arena(); `)
      .join("");
    const list = variables.find(({ implicit }) => implicit === "value");
    if (!list || node.kind !== "fold") return this.wrap(`{ ${arenas}`, " }");
    const { name } = this.twins.of(list);
    this.inside.push(...this.insert(node.list.end, `; ${arenas}${name}`));
    this.wrap(`{ let ${name} = `, " }");
  }

  /** The span of a type leaves out its brackets, so the tokens say where it is. */
  private qualifyResult({ value }: Definition, qualifier: string): void {
    const { result, body } = signatureOf(value as Lambda);
    const start = (value as Lambda).header.end;
    const { tokens } = scanAll(this.inspection.source({ start, end: body.start }));
    const [first, last] = [tokens[1], tokens[tokens.findLastIndex(({ kind }) => kind === "=") - 1]];
    if (!result || !first || !last) return;
    const [open, close] = result.type.kind === "arrowType" ? ["(", ")"] : ["", ""];
    this.inside.push(
      ...this.insert(start + first.start, open),
      ...this.insert(start + last.end, `${close}^${qualifier}`),
    );
  }

  private wrap(open: string, close: string): void {
    this.before = open + this.before;
    this.after += close;
    this.ending = "closed";
  }

  private insert(offset: number, text: string): Edit[] {
    return text ? [insertion(this.inspection.item.start + offset, text)] : [];
  }
}

function endingOf(inspection: Inspection, node: Node): Ending {
  if (node.kind === "definition" || takesSuffix(inspection, node as Expression)) return "closed";
  if (node.kind === "ascription") return "type";
  for (let part: Node | undefined = node; part?.end === node.end; part = childrenOf(part).at(-1))
    if (isIndentedBlock(inspection, part)) return "block";
  return "open";
}
