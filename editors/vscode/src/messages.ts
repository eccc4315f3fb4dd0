/** A rule with its children, or a terminal with the text that it matched. */
export interface Tree {
  rule?: string;
  children?: Tree[];
  terminal?: string;
}

/** The result of bnfls.match. Accepted is null where the answer is unknown. */
export interface Answer {
  accepted: boolean | null;
  trees?: string;
  reason?: string;
  note?: string;
  column?: number;
  tree?: Tree;
  second_tree?: Tree;
  trace_lines?: string[];
}

/** What the extension tells the diagram preview. Lines count from 1. */
export type ToPreview =
  | { kind: "page"; file: string; html: string; line: number }
  | { kind: "cursor"; line: number }
  | { kind: "answer"; text: string; answer: Answer };

/** What the preview tells the extension. It sends its width when it starts, too. */
export type FromPreview =
  | { kind: "width"; width: number }
  | { kind: "reveal"; line: number }
  | { kind: "save"; name: string; svg: string }
  | { kind: "try"; text: string; rule: string; trace: boolean }
  | { kind: "keep"; text: string; accept: boolean };
