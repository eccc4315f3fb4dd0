- id: bnfls
  name: bnfls check
  description: Checks grammar files.
  entry: bnfls check
  language: golang
  files: \.(bnf|ebnf|abnf|gbnf|y|yy|ypp|yxx|y\+\+|g4|lark)$
