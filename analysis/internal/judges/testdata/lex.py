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
    except lark.LarkError as error:
        return {"error": str(error)}
    return {"accepted": [sentence for sentence in trial["sentences"] if accepts(parser, sentence)]}


json.dump([judge(trial) for trial in json.load(sys.stdin)], sys.stdout)
