" ABNF, as in RFC 5234 and RFC 7405. A backslash escapes nothing, and # is a list, not a comment.
if exists('b:current_syntax')
  finish
endif

syntax match abnfName /\a[[:alnum:]_-]*/
syntax match abnfHead /^\s*\zs\a[[:alnum:]_-]*\ze\s*=/
syntax match abnfOperator /=\/\=\|[/|()[\]]/
syntax match abnfRepeat /\d*[*#]\d*\|\d\+/
syntax match abnfValue /%[bdxBDX]\x\+\%([-.]\x\+\)*/
syntax match abnfString /\%(%[isIS]\)\="[^"]*"/
syntax match abnfProse /<[^<>]*>/
syntax match abnfComment /;.*$/

highlight default link abnfName Identifier
highlight default link abnfHead Function
highlight default link abnfOperator Operator
highlight default link abnfRepeat Repeat
highlight default link abnfValue Number
highlight default link abnfString String
highlight default link abnfProse Special
highlight default link abnfComment Comment

let b:current_syntax = 'abnf'
