/** The strongly connected components of a graph that is explored on demand, after Tarjan. It uses no recursion. */

interface Visit<Vertex> {
  readonly vertex: Vertex;
  readonly successors: readonly Vertex[];
  readonly index: number;
  lowest: number;
  next: number;
  component: readonly Vertex[] | undefined;
}

export class Components<Vertex> {
  private readonly visits = new Map<Vertex, Visit<Vertex>>();

  constructor(private readonly successorsOf: (vertex: Vertex) => readonly Vertex[]) {}

  /** The components that `start` reaches and that were not found before, each after those that it reaches. */
  from(start: Vertex): (readonly Vertex[])[] {
    const found: (readonly Vertex[])[] = [];
    const open: Visit<Vertex>[] = [];
    const path: Visit<Vertex>[] = [];
    const enter = (vertex: Vertex): void => {
      const index = this.visits.size;
      const visit = {
        vertex,
        successors: this.successorsOf(vertex),
        index,
        lowest: index,
        next: 0,
        component: undefined,
      };
      this.visits.set(vertex, visit);
      open.push(visit);
      path.push(visit);
    };
    if (!this.visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const successor = visit.successors[visit.next];
      const seen = successor && this.visits.get(successor);
      if (successor && !seen) enter(successor);
      else if (seen) {
        if (!seen.component) visit.lowest = Math.min(visit.lowest, seen.lowest);
        visit.next++;
      } else {
        path.pop();
        if (visit.lowest < visit.index) continue;
        const members = open.splice(open.lastIndexOf(visit));
        const component = members.map(({ vertex }) => vertex);
        for (const member of members) member.component = component;
        found.push(component);
      }
    }
    return found;
  }

  areTogether(one: Vertex, other: Vertex): boolean {
    const component = this.visits.get(one)?.component;
    return component !== undefined && component === this.visits.get(other)?.component;
  }

  /** A shortest way between two vertices of one component, with both ends. */
  route(from: Vertex, to: Vertex): Vertex[] {
    const previous = new Map<Vertex, Vertex | undefined>([[from, undefined]]);
    for (const vertex of previous.keys()) {
      if (vertex === to) break;
      for (const successor of this.visits.get(vertex)?.successors ?? [])
        if (!previous.has(successor)) previous.set(successor, vertex);
    }
    const route: Vertex[] = [];
    for (let link: Vertex | undefined = to; link; link = previous.get(link)) route.push(link);
    return route.toReversed();
  }
}
