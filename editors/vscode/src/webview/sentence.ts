// The box in which to try a sentence. All of the user's text enters the page as text nodes.
import type { Answer, FromPreview, Tree } from "../messages";
import style from "./sentence.css";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>, ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Further nodes would make the pane slow, and nobody would read them. */
const mostNodes = 2000;

/** A node with one child shares its line, so that a chain through the levels of an expression stays short. */
function drawTree(node: Tree, budget: { left: number }): HTMLLIElement {
  const item = element("li", {});
  while (node.children?.length === 1 && node.children[0] !== undefined) {
    item.append(`${node.rule ?? ""} → `);
    node = node.children[0];
  }
  if (node.rule === undefined) {
    item.append(element("span", { className: "terminal" }, JSON.stringify(node.terminal ?? "")));
  } else if (node.children === undefined) {
    item.append(`${node.rule} → ε`);
  } else {
    const children = (budget.left -= node.children.length) < 0 ? ["…"] : node.children.map((child) => drawTree(child, budget));
    item.append(node.rule, element("ul", {}, ...children));
  }
  return item;
}

function describe(text: string, { accepted, trees, reason = "", note, column, tree, second_tree: second }: Answer): HTMLElement[] {
  if (accepted === null) {
    return [element("p", {}, element("b", {}, "No answer: "), reason)];
  }
  if (!accepted) {
    // The server counts code points.
    const [characters, at] = [Array.from(text), (column ?? 1) - 1];
    const marked = element("code", {}, characters.slice(0, at).join(""), element("mark", {}, characters.slice(at).join("") || " "));
    return [element("p", {}, marked), element("p", {}, element("b", {}, "Rejected "), reason)];
  }
  const count = trees === "infinite" ? "endless" : (trees ?? "");
  const drawn = [tree, second].flatMap((root) => (root ? [element("ul", {}, drawTree(root, { left: mostNodes }))] : []));
  return [element("p", {}, element("b", {}, "Accepted"), second ? `, but it has ${count} trees` : "", note ? `; ${note}` : ""), element("div", { className: "trees" }, ...drawn)];
}

export class SentenceBox {
  private readonly input = element("textarea", { placeholder: "Try a sentence", ariaLabel: "Try a sentence", spellcheck: false, rows: 1 });
  private readonly atCursor = element("option", { value: "cursor" });
  private readonly from = element("select", { ariaLabel: "The rule to match" }, element("option", { value: "start" }, "from the start"), this.atCursor);
  private readonly trace = element("input", { type: "checkbox" });
  private readonly output = element("output", {});
  private readonly keepers = [true, false].map((accept) =>
    element("button", {
      title: `Add a comment that says the grammar must ${accept ? "accept" : "reject"} this`, hidden: true,
      onclick: () => {
        this.post({ kind: "keep", text: this.input.value, accept });
      },
    }, `Keep as ${accept ? "accept" : "reject"}`));
  private readonly box = element("div", { id: "try" }, this.output, element("div", { className: "row" },
    this.input, this.from, element("label", { title: "Show each step of a predictive parser" }, this.trace, "Trace"), ...this.keepers));
  private rule: string | undefined;

  constructor(private readonly post: (message: FromPreview) => void) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(style);
    document.adoptedStyleSheets.push(sheet);
    document.body.append(this.box);
    this.followRule(undefined);
    for (const event of ["input", "focusin", "focusout"]) {
      this.box.addEventListener(event, () => {
        this.ask();
      });
    }
  }

  /** How much of the pane the box covers. */
  get height(): number {
    return this.box.offsetHeight;
  }

  followRule(rule: string | undefined): void {
    this.rule = rule;
    this.atCursor.textContent = rule === undefined ? "from the rule at the cursor" : `from ${rule}, at the cursor`;
    if (this.from.value === "cursor") {
      this.ask();
    }
  }

  /** The empty sentence is tried only while the box has the focus. */
  ask(): void {
    const rule = this.from.value === "cursor" ? (this.rule ?? "") : "";
    // An example in a comment is always one of the start.
    for (const keeper of this.keepers) {
      keeper.hidden = !this.isInUse() || rule !== "";
    }
    if (this.isInUse()) {
      this.post({ kind: "try", text: this.input.value, rule, trace: this.trace.checked });
    } else {
      this.output.replaceChildren();
    }
  }

  show(text: string, answer: Answer): void {
    if (this.isInUse()) {
      const trace = answer.trace_lines ? [element("pre", {}, answer.trace_lines.join("\n"))] : [];
      this.output.replaceChildren(...describe(text, answer), ...trace);
    }
  }

  private isInUse(): boolean {
    return this.input.value !== "" || this.box.matches(":focus-within");
  }
}
