package parse

// ownParsers read the formats whose specification is plainer as a parser than as flags on the shared one.
var ownParsers = map[string]func(*Builder){"bison": readBison, "antlr": readANTLR, "lark": readLark}
