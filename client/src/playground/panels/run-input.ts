/** What stands for a run's command line and standard input. It belongs to the program, and is kept and shared with it. */
import { part } from "../dom";
import { givenOf, type Given } from "../programs/program";

export class RunInput {
  private readonly arguments = part<HTMLInputElement>("arguments");
  private readonly input = part<HTMLTextAreaElement>("input");

  get value(): Given {
    return givenOf(this.arguments.value, this.input.value);
  }

  /** Spaces part the arguments, except between double quotes. */
  get words(): string[] {
    return (this.arguments.value.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
  }

  /** It unfolds if it has anything, so that no run gets what cannot be seen. */
  show(given: Given): void {
    this.arguments.value = given.arguments ?? "";
    this.input.value = given.input ?? "";
    part<HTMLDetailsElement>("run-input").open = Boolean(given.arguments ?? given.input);
  }

  onEdit(listener: () => void): void {
    part("run-input").addEventListener("input", listener);
  }
}
