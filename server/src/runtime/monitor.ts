/** Watches a run for two sides of a `par` that touch one thing. It knows nothing of types, so it is evidence about the checker. */
import { partitionPoint } from "../search";
import { RunFailure, type Access, type Resource, type Site } from "./values";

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

  created(resource: Resource): void {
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

  /** The last access is all that needs keeping: the first touch from a right side directly follows one from the left. */
  touch(resource: Resource, verb: Access["verb"], site: Site): void {
    const last = resource.lastAccess;
    const fork = last && this.innermostForkAt(last.time);
    if (last && fork && last.time < (fork.middle ?? 0) && resource.born < fork.start) {
      throw new RunFailure(
        "race",
        `both sides of a \`${fork.name}\` touch one ${resource.noun}: the right side ${verb} it here`,
        site,
        [
          { site: last.site, message: `the left side ${last.verb} it here` },
          { site: resource.origin, message: `the ${resource.noun} was made here` },
          { site: fork.site, message: `this is the \`${fork.name}\`` },
        ],
      );
    }
    resource.lastAccess = { time: ++this.clock, site, verb };
  }

  /** Of the forks still in progress, the last that had started by `time`. */
  private innermostForkAt(time: number): Fork | undefined {
    return this.forks[partitionPoint(this.forks, (fork) => fork.start < time) - 1];
  }
}
