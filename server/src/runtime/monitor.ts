/** Watches a run for two sides of a `par` that touch one thing. It knows nothing of types, so it is evidence about the checker. */
import { partitionPoint } from "../search";
import { RunFailure, type Site } from "./failure";
import type { Access, Resource } from "./values";

/** A `par` or a `both` in progress. Its left side ran from `start` until `middle`. */
interface Fork {
  readonly name: string;
  readonly site: Site;
  readonly start: number;
  middle: number | undefined;
}

export class Monitor {
  private clock = 0;
  /** Outermost first, and so in the order of their starts. */
  private readonly forks: Fork[] = [];

  created(resource: Pick<Resource, "born">): void {
    resource.born = ++this.clock;
  }

  enterLeft(name: string, site: Site): void {
    this.forks.push({ name, site, start: ++this.clock, middle: undefined });
  }

  enterRight(): void {
    (this.forks.at(-1) as Fork).middle = ++this.clock;
  }

  leave(): void {
    this.forks.pop();
  }

  leaveAll(): void {
    this.forks.length = 0;
  }

  /** Of these accesses only the last needs keeping: the first from a right side directly follows one from the left. */
  touch(resource: Resource, verb: Access["verb"], site: Site): void {
    const access = { time: ++this.clock, site, verb };
    this.refuseRace(resource, resource.lastAccess, access);
    this.refuseRace(resource, resource.sharedRead, access);
    resource.lastAccess = access;
  }

  /** A read through a view from `share`. Such reads do not race with each other. */
  readShared(resource: Resource, site: Site): void {
    const access: Access = { time: ++this.clock, site, verb: "reads" };
    this.refuseRace(resource, resource.lastAccess, access);
    // A read from a left side stays, because whatever races with this read from the right also races with that one.
    if (!this.forkSince(resource.sharedRead, resource)) resource.sharedRead = access;
  }

  private refuseRace(resource: Resource, earlier: Access | undefined, { verb, site }: Access): void {
    const fork = this.forkSince(earlier, resource);
    if (!earlier || !fork) return;
    const message = `both sides of a \`${fork.name}\` touch one ${resource.noun}: the right side ${verb} it here`;
    throw new RunFailure("race", message, site, [
      { site: earlier.site, message: `the left side ${earlier.verb} it here` },
      { site: resource.origin, message: `the ${resource.noun} was made here` },
      { site: fork.site, message: `this is the \`${fork.name}\`` },
    ]);
  }

  /** The fork whose left side made `earlier` and whose right side is running, if `resource` is older than it. */
  private forkSince(earlier: Access | undefined, resource: Resource): Fork | undefined {
    const fork = earlier && this.innermostForkAt(earlier.time);
    return fork && earlier.time < (fork.middle ?? 0) && resource.born < fork.start ? fork : undefined;
  }

  /** Of the forks still in progress, the last that had started by `time`. */
  private innermostForkAt(time: number): Fork | undefined {
    return this.forks[partitionPoint(this.forks, (fork) => fork.start < time) - 1];
  }
}
