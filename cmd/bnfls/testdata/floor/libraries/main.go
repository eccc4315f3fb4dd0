// Command libraries only links and initialises the packages that bnfls is built on.
package main

import (
	_ "github.com/spf13/cobra"
	_ "github.com/tliron/commonlog/simple"
	_ "github.com/tliron/glsp/protocol_3_16"
	_ "github.com/yuin/goldmark/parser"
)

func main() {}
