/** Works out the shapes of unannotated parameters, `nil`s and recursive results from how the program uses them. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { OPERATORS } from "../../checker/extensions/control";
import { variableOf } from "../../checker/core/scope";
import { nameIn, variableAt } from "../../explain/parts";
import type {
  BaseName,
  Call,
  Expression,
  Lambda,
  Name,
  Operation,
  Pattern,
  Statement,
  TypeSyntax,
} from "../../syntax/tree";
import { branchBodies, isExpression, isTypeParameter } from "../../syntax/walk";
import { EMPTY, union } from "../../types/qualifier";
import { BASE_VALUES } from "../../types/type";
import { Shape } from "./shapes";

const MOST_USERS = 40;

const base = (name: BaseName): Shape => Shape.of(BASE_VALUES[name]);

function applied(callee: Shape, argument: Shape): Shape {
  const result = new Shape();
  callee.unify(new Shape("function", [argument, result]));
  return result;
}

/** The items whose bindings `start` needs, and which have no type yet either, earliest first. */
function failedDependencies(document: Document, start: Inspection): Inspection[] {
  const found = new Set([start]);
  for (const { item } of found) {
    for (const { binding } of item.dependencies) {
      const earlier =
        binding && variableOf(binding)?.type.flawed && found.size < MOST_USERS && document.inspectSite(binding.site);
      if (earlier) found.add(earlier);
    }
  }
  return [...found].slice(1).toSorted((left, right) => left.item.start - right.item.start);
}

export class Usage {
  private readonly names = new Map<Name, Shape>();
  private readonly expressions = new Map<Expression, Shape>();

  /** Reads one item with the failed ones that it needs, and with `withUsers` the later items that use its binding. */
  constructor(
    document: Document,
    private inspection: Inspection,
    withUsers: boolean,
  ) {
    const { item } = inspection;
    for (const earlier of [...failedDependencies(document, inspection), inspection]) {
      this.inspection = earlier;
      this.statement(earlier.item.statement);
    }
    const uses = (later: typeof item): boolean =>
      later.dependencies.some(({ binding }) => binding && item.bindings.includes(binding));
    for (const user of withUsers ? document.finish().items.filter(uses).slice(0, MOST_USERS) : []) {
      this.inspection = document.inspect(user);
      this.statement(user.statement);
    }
  }

  ofName(site: Name): Shape {
    if (!this.names.has(site)) this.names.set(site, new Shape());
    return this.names.get(site) as Shape;
  }

  ofExpression(expression: Expression): Shape {
    return this.expressions.get(expression) ?? new Shape();
  }

  private statement(statement: Statement): Shape {
    if (isExpression(statement)) return this.expression(statement);
    if (statement.kind === "definition") this.ofName(statement.name).unify(this.expression(statement.value));
    if (statement.kind === "mutual") for (const member of statement.members) this.statement(member);
    if (statement.kind === "destructuring") this.expect(statement.value, this.pattern(statement.pattern));
    return base("Unit");
  }

  private pattern(pattern: Pattern): Shape {
    switch (pattern.kind) {
      case "namePattern":
        return this.ofName(pattern.name);
      case "literalPattern":
        return base(pattern.type);
      case "nilPattern":
        return new Shape("list", [new Shape()]);
      case "consPattern": {
        const element = new Shape();
        for (const head of pattern.heads) element.unify(this.pattern(head));
        const list = new Shape("list", [element]);
        list.unify(this.pattern(pattern.tail));
        return list;
      }
      case "recordPattern":
        return Shape.record(
          pattern.fields.map(({ name }) => name.text),
          pattern.fields.map((field) => this.pattern(field.pattern)),
        );
      case "constructorPattern": {
        const fields = pattern.arguments.map((each) => this.pattern(each));
        const constructor = variableAt(this.inspection, pattern.name);
        if (!constructor) return pattern.name.text === "Pair" ? new Shape("pair", fields) : new Shape();
        return fields.reduce(applied, Shape.of(constructor));
      }
      case "missing":
        return new Shape();
    }
  }

  private expression(expression: Expression): Shape {
    const shape = this.byForm(expression);
    const known = expression.kind === "name" ? undefined : this.inspection.typeOf(expression);
    if (known && !known.type.flawed && known.type.kind !== "forall") shape.unify(Shape.of(known));
    this.expressions.set(expression, shape);
    return shape;
  }

  private expect(expression: Expression, shape: Shape): Shape {
    shape.unify(this.expression(expression));
    return shape;
  }

  private byForm(expression: Expression): Shape {
    const open = new Shape();
    switch (expression.kind) {
      case "literal":
        return base(expression.type);
      case "nil":
        return new Shape("list", [open]);
      case "name":
        return this.use(expression.name, expression);
      case "group":
        return this.expression(expression.inner);
      case "ascription":
        return this.expect(expression.value, this.written(expression.type));
      case "block":
        return expression.statements.map((statement) => this.statement(statement)).at(-1) ?? base("Unit");
      case "lambda":
        return this.lambda(expression);
      case "call":
        return this.call(expression);
      case "operation":
        return this.operation(expression);
      case "if":
        for (const { condition } of expression.branches) this.expect(condition, base("Bool"));
        return branchBodies(expression).reduce(
          (shape, body) => this.expect(body, shape),
          expression.otherwise ? open : base("Unit"),
        );
      case "while":
        this.expect(expression.condition, base("Bool"));
        return this.expect(expression.body, base("Unit"));
      case "prefix":
        if (expression.operator === "-") return this.expect(expression.operand, base("Int"));
        if (expression.operator === "ref") return new Shape("ref", [this.expression(expression.operand)]);
        this.expect(expression.operand, new Shape("ref", [open]));
        return open;
      case "assignment":
        this.expect(expression.target, new Shape("ref", [open]));
        this.expect(expression.value, open);
        return base("Unit");
      case "cons":
        for (const head of expression.heads) this.expect(head, open);
        return this.expect(expression.tail, new Shape("list", [open]));
      case "fold":
        this.expect(expression.list, new Shape("list", [this.ofName(expression.element)]));
        return this.expect(expression.body, this.expect(expression.initial, this.ofName(expression.accumulator)));
      case "record":
        return Shape.record(
          expression.fields.map(({ name }) => name.text),
          expression.fields.map(({ value }) => this.expression(value)),
        );
      case "field":
        if (nameIn(this.inspection, expression)) return this.use(expression.name, expression);
        this.expression(expression.operand).unify(Shape.record([expression.name.text], [open]));
        return open;
      case "match": {
        const subject = this.expression(expression.subject);
        for (const { pattern, guard, body } of expression.arms) {
          subject.unify(this.pattern(pattern));
          if (guard) this.expect(guard, base("Bool"));
          this.expect(body, open);
        }
        return open;
      }
      case "missing":
        return open;
    }
  }

  private use(name: Name, expression: Expression): Shape {
    const binding = this.inspection.occurrences().get(name)?.binding;
    const known = this.inspection.typeOf(expression);
    const variable = variableOf(binding);
    if (!binding || !variable) return new Shape();
    if (known && !known.type.flawed) return Shape.of(known);
    const shape = this.ofName(binding.site);
    shape.root.reach = union(shape.root.reach, known?.qualifier ?? EMPTY);
    return shape;
  }

  private written(syntax: TypeSyntax): Shape {
    const fact = this.inspection.all("written").find((each) => each.syntax === syntax);
    return fact ? Shape.of(fact.type) : new Shape();
  }

  private lambda({ parameter, body }: Lambda): Shape {
    if (isTypeParameter(parameter)) return this.expression(body);
    const domain = parameter.name ? this.ofName(parameter.name) : base("Unit");
    if (parameter.type) domain.unify(this.written(parameter.type));
    return new Shape("function", [domain, this.expression(body)]);
  }

  private call({ callee, arguments: given }: Call): Shape {
    const [first, second] = [new Shape(), new Shape()];
    const pair = new Shape("pair", [first, second]);
    const form =
      callee.kind === "name" && !this.inspection.occurrences().has(callee.name) ? callee.name.text : undefined;
    let shape =
      form === "Pair"
        ? new Shape("function", [first, new Shape("function", [second, pair])])
        : form
          ? new Shape("function", [pair, form === "fst" ? first : second])
          : this.expression(callee);
    for (const argument of given)
      if (argument.kind === "value") shape = applied(shape, this.expression(argument.value));
    return shape;
  }

  private operation({ operands, operators }: Operation): Shape {
    return operators.reduce(
      (left, operator, index) => {
        const signature = OPERATORS[operator];
        if (signature.operands) left.unify(base(signature.operands));
        else left.root.isCompared = true;
        this.expect(operands[index + 1] as Expression, signature.operands ? base(signature.operands) : left);
        return base(signature.result);
      },
      this.expression(operands[0] as Expression),
    );
  }
}
