// Usage: node judge.mjs FOLDER. Reads ABNF trials as JSON and prints a verdict for each.
// FOLDER holds the node_modules that .ci/install-judges made.
import { createRequire } from "node:module";
import { join } from "node:path";
import { json } from "node:stream/consumers";

const { apgApi, apgLib } = createRequire(join(process.argv[2], "package.json"))("apg-js");

// apg-js's own parser takes the first alternative and never backtracks, which is not what ABNF means.
// So the rules are as apg-js reads them, but every way through them is tried, until nothing is new.
function derives(rules, ids, sentence) {
  const chars = [...sentence].map((c) => c.codePointAt(0));
  const known = rules.map(() => Array.from({ length: chars.length + 1 }, () => new Set()));
  const lower = (c) => (c >= 65 && c <= 90 ? c + 32 : c);
  const ends = (ops, index, starts) => {
    const op = ops[index];
    const text = (fold) => starts.filter((at) => op.string.every((c, i) => fold(c) === fold(chars[at + i]))).map((at) => at + op.string.length);
    switch (op.type) {
      case ids.ALT:
        return [...new Set(op.children.flatMap((child) => ends(ops, child, starts)))];
      case ids.CAT:
        return op.children.reduce((at, child) => ends(ops, child, at), starts);
      case ids.RNM:
        return [...new Set(starts.flatMap((at) => [...known[op.index][at]]))];
      case ids.TRG:
        return starts.filter((at) => chars[at] >= op.min && chars[at] <= op.max).map((at) => at + 1);
      case ids.TBS:
        return text((c) => c);
      case ids.TLS:
        return text(lower);
      case ids.REP: {
        const found = [];
        for (let round = 0, at = starts; round <= Math.min(op.max, op.min + chars.length); round++, at = ends(ops, index + 1, at)) {
          if (round >= op.min) found.push(...at);
        }
        return [...new Set(found)];
      }
    }
    throw new Error(`operator ${op.type} is not ABNF`);
  };
  for (let grew = true; grew; ) {
    grew = false;
    rules.forEach((rule, r) =>
      known[r].forEach((set, at) => {
        const size = set.size;
        ends(rule.opcodes, 0, [at]).forEach((end) => set.add(end));
        grew ||= set.size > size;
      }),
    );
  }
  return known[0][0].has(chars.length);
}

function judge(trial) {
  const api = new apgApi(trial.text.replace(/\r?\n/g, "\r\n"));
  for (const stage of ["scan", "parse", "translate"]) {
    api[stage]();
    if (api.errors.length > 0) throw new Error(api.errorsToAscii());
  }
  return (trial.sentences ?? []).filter((sentence) => derives(api.rules, apgLib.ids, sentence));
}

const verdicts = [];
for (const trial of await json(process.stdin)) {
  try {
    verdicts.push({ accepted: judge(trial) });
  } catch (error) {
    verdicts.push({ error: String(error) });
  }
}
process.stdout.write(JSON.stringify(verdicts));
