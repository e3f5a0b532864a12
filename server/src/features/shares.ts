/** Keeps each item's share of an answer about the whole document, so that an edit costs only the items that it changes. */
import type { Document } from "../analysis/document";
import type { Item } from "../analysis/item";
import type { Positions } from "./positions";

export class Shares<Share> {
  private readonly known = new WeakMap<object, { readonly character: number; readonly share: Share }>();

  /** `make` is given positions whose lines count from the item's first. A share lasts as long as its key. */
  constructor(
    private readonly make: (item: Item, positions: Positions, document: Document) => Share,
    private readonly keyOf: (item: Item) => object = (item) => item,
  ) {}

  /** An item's share, and the line that its lines count from. */
  of(item: Item, lines: Positions, document: Document): { readonly share: Share; readonly line: number } {
    const { line, character } = lines.positionAt(item.start);
    const known = this.known.get(this.keyOf(item));
    if (known?.character === character) return { share: known.share, line };
    const positionAt: Positions["positionAt"] = (offset) => {
      const position = lines.positionAt(offset);
      return { line: position.line - line, character: position.character };
    };
    const share = this.make(item, { positionAt }, document);
    this.known.set(this.keyOf(item), { character, share });
    return { share, line };
  }
}
