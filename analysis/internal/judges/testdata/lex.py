"""Usage: lex.py earley|lalr. Reads trials as JSON and prints which sentences Lark accepts with that parser."""
import json
import sys

import lark


def accepts(parser, sentence):
    try:
        parser.parse(sentence)
    except (lark.UnexpectedInput, lark.ParseError):
        return False
    return True


def judge(trial):
    try:
        parser = lark.Lark(trial["text"], parser=sys.argv[1])
        return {"accepted": [sentence for sentence in trial["sentences"] if accepts(parser, sentence)]}
    # Earley's parser reports a fault of its own where ignored text can end a sentence in two ways.
    except (lark.LarkError, RuntimeError) as error:
        return {"error": str(error)}


json.dump([judge(trial) for trial in json.load(sys.stdin)], sys.stdout)
