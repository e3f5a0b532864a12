/** The user's settings. Nothing waits for them: until the client answers, the defaults hold. */
import { DEFAULT_HINT_SETTINGS, type HintSettings } from "../features/reading/hints";
import type { Session } from "./session";

const SHORTEST_HINT = 8;

export class Settings {
  hints: HintSettings = DEFAULT_HINT_SETTINGS;

  constructor(private readonly session: Session) {}

  /** Asks the client for the `rt` section, if it can be asked. */
  request(): void {
    const { connection, client } = this.session;
    if (client.capabilities.workspace?.configuration)
      connection.workspace.getConfiguration("rt").then(
        (section) => this.accept(section),
        () => undefined,
      );
  }

  /** Takes the `rt` section. A value of the wrong type counts as unset. */
  accept(section: unknown): void {
    if (typeof section !== "object" || section === null) return;
    const given = (section as { inlayHints?: Partial<Record<keyof HintSettings, unknown>> }).inlayHints ?? {};
    const flag = (key: "types" | "captures" | "typeArguments"): boolean =>
      typeof given[key] === "boolean" ? given[key] : DEFAULT_HINT_SETTINGS[key];
    const maxLength =
      typeof given.maxLength === "number" ? Math.max(SHORTEST_HINT, given.maxLength) : DEFAULT_HINT_SETTINGS.maxLength;
    this.hints = { types: flag("types"), captures: flag("captures"), typeArguments: flag("typeArguments"), maxLength };
    const { connection, client, state } = this.session;
    if (state === "running" && client.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => undefined);
  }
}
