// Runs inside the diagram preview, beside the page's own script.
import type { FromPreview, ToPreview } from "../messages";
import { SentenceBox } from "./sentence";

declare function acquireVsCodeApi(): { postMessage(message: FromPreview): void };
const host = acquireVsCodeApi();
const sentence = new SentenceBox(host.postMessage.bind(host));

/** How a page was left. It goes by the names of rules, since their lines and anchors change with edits. */
interface Place {
  folds: Map<string, boolean>;
  /** The parts on the screen, and how far down each stood. */
  visible: Map<string, number>;
  /** A section off the screen is not drawn, and has only the height that it is told. */
  heights: Map<string, string>;
  filter: string;
}

const places = new Map<string, Place>();
let shownFile = "";
let followedRule: string | undefined;

const all = <Found extends HTMLElement>(selector: string): Found[] => [...document.querySelectorAll<Found>(selector)];
const nameOf = (part: HTMLElement): string => (part.dataset.rule === undefined ? part.localName : `rule ${part.dataset.rule}`);
const foldName = (fold: HTMLElement): string => fold.id || `${fold.className} ${fold.closest("section")?.dataset.rule ?? ""}`;
const landmarks = "header, section:not([hidden]), footer";
const filter = document.querySelector<HTMLInputElement>("#filter") ?? document.createElement("input");

function currentPlace(): Place {
  const boxes = all(landmarks).map((part) => ({ part, box: part.getBoundingClientRect() }));
  return {
    folds: new Map(all<HTMLDetailsElement>("details").map((fold) => [foldName(fold), fold.open])),
    visible: new Map(boxes.filter(({ box }) => box.bottom > 0 && box.top < innerHeight).map(({ part, box }) => [nameOf(part), box.top])),
    heights: new Map(all("section:not([hidden])").map((part) => [nameOf(part), getComputedStyle(part).height])),
    filter: filter.value,
  };
}

function returnTo(place: Place | undefined): void {
  for (const fold of all<HTMLDetailsElement>("details")) {
    fold.open = place?.folds.get(foldName(fold)) ?? fold.open;
  }
  filter.value = filter.hidden ? "" : (place?.filter ?? "");
  filter.dispatchEvent(new Event("input"));
  for (const section of all("section")) {
    const height = place?.heights.get(nameOf(section));
    section.style.containIntrinsicHeight = height === undefined ? "" : `auto ${height}`;
  }
  const kept = all(landmarks).filter((part) => place?.visible.has(nameOf(part)));
  // These are drawn at once, since the edit may have changed their height.
  for (const part of kept) {
    part.style.contentVisibility = "visible";
  }
  // The last part that began above the screen may lose height; the first that began on it is the steadier mark.
  const mark = kept.find((part) => (place?.visible.get(nameOf(part)) ?? 0) >= 0) ?? kept[0];
  scrollTo(0, mark ? Math.round(scrollY + mark.getBoundingClientRect().top - (place?.visible.get(nameOf(mark)) ?? 0)) : 0);
}

function show(file: string, html: string): void {
  places.set(shownFile, currentPlace());
  const fresh = new DOMParser().parseFromString(html.slice(html.indexOf("<body>")), "text/html");
  filter.hidden = fresh.getElementById(filter.id)?.hidden ?? true;
  for (const part of all("body > :is(header, main, footer)")) {
    part.replaceWith(fresh.querySelector(part.localName) ?? part);
  }
  followedRule = file === shownFile ? followedRule : undefined;
  returnTo(places.get((shownFile = file)));
}

/** Scrolls only when the cursor enters another rule, so that typing leaves the reader's place alone. */
function follow(line: number): void {
  let [current, nearest]: [HTMLElement | undefined, number] = [undefined, 0];
  for (const section of all("section")) {
    section.classList.remove("current");
    for (const start of (section.dataset.lines ?? "").split(" ").map(Number)) {
      if (nearest < start && start <= line) {
        [current, nearest] = [section, start];
      }
    }
  }
  current?.classList.add("current");
  if (current?.dataset.rule !== followedRule) {
    followedRule = current?.dataset.rule;
    bringIntoView(current);
    sentence.followRule(followedRule);
  }
}

/** It goes to the top, since at the bottom it would be pushed out as the sections above it are drawn. */
function bringIntoView(section: HTMLElement | undefined): void {
  section?.style.setProperty("content-visibility", "visible");
  const box = section?.getBoundingClientRect();
  if (box !== undefined && (box.top < 0 || box.bottom > innerHeight - sentence.height)) {
    section?.scrollIntoView();
  }
}

addEventListener("message", ({ data }: MessageEvent<ToPreview>) => {
  if (data.kind === "answer") {
    sentence.show(data.text, data.answer);
    return;
  }
  if (data.kind === "page") {
    show(data.file, data.html);
    sentence.ask();
  }
  follow(data.line);
});

addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) {
    return;
  }
  const link = target.closest("a")?.getAttribute("href");
  const part = link ? document.getElementById(link.slice(1)) : target.closest("svg")?.closest("section");
  if (link) {
    part?.scrollIntoView();
  }
  if (part?.dataset.line !== undefined) {
    host.postMessage({ kind: "reveal", line: Number(part.dataset.line) });
  }
});

document.addEventListener("save-diagram", (event) => {
  event.preventDefault();
  host.postMessage({ kind: "save", ...(event as CustomEvent<{ name: string; svg: string }>).detail });
});

/** A section has this much padding around its diagram, and a scroll bar that comes or goes must not redraw it. */
const [padding, widthStep] = [16, 20];
function reportWidth(): void {
  const room = (document.querySelector("main")?.clientWidth ?? 0) - padding;
  host.postMessage({ kind: "width", width: Math.max(widthStep, room - (room % widthStep)) });
}
addEventListener("resize", reportWidth);
reportWidth();
