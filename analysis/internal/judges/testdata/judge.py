"""Usage: judge.py lark|nltk|gbnf [LIBLLAMA]. Reads trials as JSON and prints a verdict for each."""
import ctypes
import json
import sys


def lark_parser(text):
    import lark

    parser = lark.Lark(text, ambiguity="forest")

    def accepts(sentence):
        try:
            parser.parse(sentence)
        except (lark.UnexpectedInput, lark.ParseError):
            return False
        return True

    return accepts


def nltk_parser(text):
    import nltk

    grammar = nltk.CFG.fromstring(text)
    parser = nltk.BottomUpChartParser(grammar)

    def accepts(sentence):
        try:
            chart = parser.chart_parse(list(sentence))
        except ValueError:  # a word that the grammar does not have
            return False
        return any(chart.select(start=0, end=len(sentence), lhs=grammar.start(), is_complete=True))

    return accepts


def gbnf_parser(text):
    llama = ctypes.CDLL(sys.argv[2])
    llama.llama_sampler_init_grammar.restype = ctypes.c_void_p
    # Without a model's vocabulary the grammar is read and checked, but it can match nothing.
    sampler = llama.llama_sampler_init_grammar(None, text.encode(), b"root")
    if not text or not sampler:
        raise ValueError("llama.cpp does not take the grammar")
    llama.llama_sampler_free(ctypes.c_void_p(sampler))
    return lambda sentence: False


def judge(load, trial):
    try:
        accepts = load(trial["text"])
    except Exception as error:  # each tool has its own kinds
        return {"error": f"{type(error).__name__}: {error}"}
    return {"accepted": [sentence for sentence in trial["sentences"] or [] if accepts(sentence)]}


load = {"lark": lark_parser, "nltk": nltk_parser, "gbnf": gbnf_parser}[sys.argv[1]]
json.dump([judge(load, trial) for trial in json.load(sys.stdin)], sys.stdout)
