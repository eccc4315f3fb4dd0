- id: bnfls
  name: bnfls check
  description: Checks grammar files.
  entry: bnfls check --only-grammars
  language: golang
  files: (?i)\.(bnf|ebnf|abnf|gbnf|y|yy|ypp|yxx|y\+\+|g4|lark|md|markdown|mdx)$
