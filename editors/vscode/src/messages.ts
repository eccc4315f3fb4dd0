/** What the extension tells the diagram preview. Lines count from 1. */
export type ToPreview = { kind: "page"; file: string; html: string; line: number } | { kind: "cursor"; line: number };

/** What the preview tells the extension. It sends its width when it starts, too. */
export type FromPreview = { kind: "width"; width: number } | { kind: "reveal"; line: number } | { kind: "save"; name: string; svg: string };
